package org.rotacert.pipeline.export;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.rotacert.features.shared.codec.JpegWriter;
import org.rotacert.features.shared.receipt.Receipt;
import org.rotacert.pipeline.Progress;
import org.rotacert.pipeline.internal.pinhole.PinholeView;
import org.rotacert.pipeline.internal.pinhole.PinholeViews;
import org.rotacert.pipeline.shared.work.LocalWorkers;

/** The footage as glTF's cameras see it, which have neither distortion nor a principal point. */
final class Plates {
    private Plates() {}

    static PinholeView view(StoredResult result, PosedPicture picture) {
        return new PinholeViews(picture.field(null), result.files.orientation(picture)).plate();
    }

    static Exported write(StoredResult result, Path folder, ExportConfig config, Progress progress) throws IOException {
        PictureSource source = PictureSource.whole(result);
        var names = new PictureNames(result.pictures());
        List<String> files = result.pictures().stream()
                .map(picture -> names.jpeg(picture, ""))
                .toList();
        int threads = source.threads(config.threads(), 0);
        try (var target = new Destination(folder, Receipt.EXPORT_FILE, files, source.inputs());
                LocalWorkers workers = LocalWorkers.start(threads)) {
            List<Path> written = source.map(workers, threads, progress, (picture, pixels) -> {
                PinholeView view = view(result, picture).within(config.maxSidePx());
                return Files.write(
                        target.aside(names.jpeg(picture, "")),
                        JpegWriter.encode(view.draw(pixels).toImage()));
            });
            target.commit();
            return new Exported(written.size(), 0, 0, List.of());
        }
    }
}
