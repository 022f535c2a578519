package org.rotacert.features.photo;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** What a file holds, known by its first bytes. Where two signatures fit, the earlier kind wins. */
enum FileKind {
    RAW(
            "II\\*\\x00....CR|II(RO|RS|U\\x00)|MMOR|II\\x1A...HEAPCCDR|FUJIFILMCCD|FOVb|\\x00MRM|....ftypcrx ",
            "3fr arw cr2 cr3 crw dng erf gpr iiq kdc mrw nef nrw orf pef raf raw rw2 rwl sr2 srf srw x3f",
            "camera raw files are not read; export it as JPEG or TIFF, for example with darktable-cli"),
    JPEG("\\xFF\\xD8\\xFF", "jpg jpeg jpe jfif", ""),
    PNG("\\x89PNG\\r\\n\\x1A\\n", "png", ""),
    TIFF("II\\*\\x00|MM\\x00\\*", "tif tiff", ""),
    BIG_TIFF("II\\+\\x00|MM\\x00\\+", "", ""),
    WEBP("RIFF....WEBP", "webp", ""),
    BMP("BM.{12}[\\x0C-\\x7C]\\x00{3}", "bmp", ""),
    AVIF("....ftypavi[fs]", "avif", "AVIF is not read; convert it to JPEG or PNG, for example with avifdec"),
    HEIC(
            "....ftyp(hei[cmsx]|hev[cmsx]|m[is]f1)",
            "heic heif hif",
            "HEIC needs FFmpeg, which is missing or does not load here; convert it to JPEG, for example with heif-convert"),
    VIDEO(
            "....(ftyp(?!M4A)|moov|mdat|wide\\x00)|RIFF....AVI |\\x1A\\x45\\xDF\\xA3|\\x00\\x00\\x01[\\xB3\\xBA]"
                    + "|(....)?G@[\\x00\\x11][\\x10-\\x1F]\\x00",
            "3gp avi h264 h265 hevc m2t m2ts m2v m4v mkv mov mp4 mpeg mpg mts ts webm wmv",
            "a video is no photo; give it to the command rotacert run on one machine, or extract frames with ffmpeg"),
    OTHER_IMAGE(
            "GIF8[79]a|8BPS|\\xFF\\x0A|\\x00\\x00\\x00\\x0C(JXL |jP  )|v/1\\x01|P[56]\\s+[#0-9]",
            "exr gif jp2 jxl pgm ppm psd tga",
            "this image format is not read; convert it to JPEG or PNG, for example with ImageMagick"),
    UNKNOWN("", "", "its content is not JPEG, PNG, TIFF, WebP, BMP or HEIC");

    /** How many bytes {@link #ofContent} needs. */
    static final int SIGNATURE_LENGTH = 18;

    private final Pattern signature;
    private final String extensions;
    private final String refusal;

    FileKind(String signature, String extensions, String refusal) {
        this.signature = Pattern.compile(signature, Pattern.DOTALL);
        this.extensions = extensions;
        this.refusal = refusal;
    }

    static FileKind ofContent(byte[] start) {
        String text = new String(start, StandardCharsets.ISO_8859_1);
        return Arrays.stream(values())
                .filter(kind -> kind.signature.matcher(text).lookingAt())
                .findFirst()
                .orElseThrow();
    }

    /** What a file's name promises. */
    static FileKind ofName(String name) {
        String extension = extension(name);
        return Arrays.stream(values())
                .filter(kind -> !extension.isEmpty()
                        && List.of(kind.extensions.split(" ")).contains(extension))
                .findFirst()
                .orElse(UNKNOWN);
    }

    /** The part of a name after its last dot, in lower case; empty if there is no dot. */
    static String extension(String name) {
        int dot = name.lastIndexOf('.');
        return dot < 0 ? "" : name.substring(dot + 1).toLowerCase(Locale.ROOT);
    }

    boolean isReadable() {
        return refusal.isEmpty();
    }

    /** Why files of this kind are not read, and what to do about it. */
    UnreadablePhotoException refusal() {
        return new UnreadablePhotoException(refusal);
    }
}
