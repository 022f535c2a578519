package org.rotacert.features.photo;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.imageio.stream.ImageInputStream;

/** An XMP packet. Its few simple properties are looked up in the text, so that no XML parser meets a stranger's file. */
record Xmp(String packet) {
    static final Xmp NONE = new Xmp("");

    private static final int MAX_BYTES = 1 << 18;

    static Xmp read(ImageInputStream in, long offset, long length) throws IOException {
        byte[] bytes = new byte[(int) Math.max(0, Math.min(MAX_BYTES, Math.min(length, in.length() - offset)))];
        in.seek(offset);
        in.readFully(bytes);
        return new Xmp(new String(bytes, UTF_8));
    }

    /** The value of a property such as {@code GPano:ProjectionType}, as attribute or element; empty if it is missing. */
    String text(String property) {
        if (!packet.contains(property)) {
            return "";
        }
        Matcher value = Pattern.compile("[<\\s]" + property + "\\s*+(?:=\\s*+[\"']|>)([^\"'<]*+)")
                .matcher(packet);
        return value.find() ? value.group(1).strip() : "";
    }

    double number(String property, double fallback) {
        String text = text(property);
        if (text.matches("[-+]?\\d{1,10}/[1-9]\\d{0,9}")) {
            int slash = text.indexOf('/');
            return Double.parseDouble(text.substring(0, slash)) / Double.parseDouble(text.substring(slash + 1));
        }
        return text.matches("[-+]?\\d{1,9}(\\.\\d*)?") ? Double.parseDouble(text) : fallback;
    }
}
