package org.rotacert.pipeline.export;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rotacert.averaging.Rotation;
import org.rotacert.features.shared.codec.JpegWriter;
import org.rotacert.pipeline.model.StoredModel;
import org.rotacert.reconstruction.Observation;
import org.rotacert.reconstruction.Position;
import org.rotacert.reconstruction.ScenePoint;
import org.rotacert.twoview.ImagePoint;
import org.rotacert.twoview.Intrinsics;

class CroppedSpheresTest {
    private static final String GPANO = "http://ns.adobe.com/xap/1.0/\0<x:xmpmeta xmlns:x='adobe:ns:meta/'>"
            + "<rdf:RDF xmlns:rdf='http://www.w3.org/1999/02/22-rdf-syntax-ns#'><rdf:Description rdf:about=''"
            + " xmlns:GPano='http://ns.google.com/photos/1.0/panorama/' GPano:ProjectionType='equirectangular'"
            + " GPano:FullPanoWidthPixels='200' GPano:FullPanoHeightPixels='100' GPano:CroppedAreaImageWidthPixels='200'"
            + " GPano:CroppedAreaImageHeightPixels='60' GPano:CroppedAreaLeftPixels='0' GPano:CroppedAreaTopPixels='30'/>"
            + "</rdf:RDF></x:xmpmeta>";

    @Test
    void modelOfTheWholeSphereComesBackInTheCropsPixels(@TempDir Path folder) throws IOException {
        byte[] jpeg = JpegWriter.encode(new BufferedImage(200, 60, BufferedImage.TYPE_INT_RGB)),
                xmp = GPANO.getBytes(StandardCharsets.UTF_8);
        Files.write(
                folder.resolve("band.jpg"),
                ByteBuffer.allocate(jpeg.length + 4 + xmp.length)
                        .put(jpeg, 0, 2)
                        .putShort((short) 0xFFE1)
                        .putShort((short) (2 + xmp.length))
                        .put(xmp)
                        .put(jpeg, 2, jpeg.length - 2)
                        .array());
        var whole = new StoredModel(
                List.of(new StoredModel.Image(
                        "band.jpg",
                        200,
                        100,
                        Intrinsics.equirectangular(200, 100),
                        Rotation.IDENTITY,
                        Position.ORIGIN)),
                List.of(new ScenePoint(
                        new Position(0, 0, 1), 0, 0, List.of(new Observation(0, 0, ImagePoint.of(99.5, 49.5, 1))))));

        StoredResult result = StoredResult.of(whole, folder);

        ImagePoint pixel = result.model().points().get(0).observations().get(0).pixel();
        assertThat(result.photos()).hasSize(1);
        assertThat(result.model().images().get(0).intrinsics().cy()).isCloseTo(19.5, within(1e-9));
        assertThat(new double[] {pixel.x(), pixel.y()}).containsExactly(new double[] {99.5, 19.5}, within(1e-9));
    }
}
