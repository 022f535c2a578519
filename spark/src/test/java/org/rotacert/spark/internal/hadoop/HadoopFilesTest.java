package org.rotacert.spark.internal.hadoop;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rotacert.cli.internal.result.OutputException;
import org.rotacert.cli.internal.result.ResultFolder;
import org.rotacert.cli.internal.result.ResultNames;
import org.rotacert.datasets.shared.render.Scenes;
import org.rotacert.datasets.shared.render.VirtualScene;
import org.rotacert.features.photo.Photo;
import org.rotacert.features.photo.PhotoFolder;
import org.rotacert.pipeline.shared.work.Store;
import org.rotacert.spark.NeedsSpark;
import org.rotacert.spark.SharedDisk;

@NeedsSpark
class HadoopFilesTest {
    private final HadoopFiles files = new HadoopFiles(SharedDisk.configuration());

    @TempDir
    Path temp;

    @Test
    void untidyFolderListsAsItDoesLocally() throws IOException {
        VirtualScene scene = Scenes.orbit(0).withWidth(32);
        byte[] jpeg = scene.jpeg(scene.shots().get(0));
        for (String name : List.of(
                "f10.jpg",
                "F2.JPG",
                "no extension",
                "sub/50% [x].jpg",
                "_1.jpg",
                ".hidden.jpg",
                "clip.thm",
                "@eaDir/t.jpg",
                "excluded/1.jpg",
                "old/deeper/1.jpg")) {
            write(name, jpeg);
        }
        write("empty.png", new byte[0]);
        write("raw.nef", new byte[] {'I', 'I', '*', 0});
        Files.writeString(temp.resolve("notes.txt"), "no photo");
        Files.writeString(temp.resolve("old/graph.txt"), "rotacert-graph 1\n");

        PhotoFolder local = PhotoFolder.scan(temp, List.of(temp.resolve("excluded")));
        PhotoFolder shared = PhotoFolder.scan(shared(""), List.of(shared("sub/../excluded")));

        assertThat(shared.photos())
                .extracting(Photo::name)
                .containsExactly("_1.jpg", "F2.JPG", "f10.jpg", "no extension", "sub/50% [x].jpg");
        assertThat(shared.photos())
                .usingRecursiveFieldByFieldElementComparatorOnFields("name", "header")
                .isEqualTo(local.photos());
        assertThat(shared.skipped()).hasSize(2).isEqualTo(local.skipped());
    }

    @Test
    void uriLeadsBackToThePathWhateverItsName() throws IOException {
        Path path = shared("").resolve("12:30 #1?%20.jpg");
        assertThat((Object) files.at(path.toUri())).isEqualTo(path);
        assertThat(path.toString()).isEqualTo(SharedDisk.address(temp) + "/12:30 #1?%20.jpg");
    }

    @Test
    void pathsCompareByWholeNames() throws IOException {
        Path path = shared("model/cameras.bin");
        assertThat(path.endsWith("cameras.bin") && path.endsWith("model/cameras.bin") && path.endsWith(path))
                .isTrue();
        assertThat(path.endsWith("bin") || path.endsWith("/cameras.bin") || path.endsWith(""))
                .isFalse();
        assertThat(path.startsWith(shared("model"))).isTrue();
        assertThat(path.startsWith(shared("mod")) || path.startsWith(temp)).isFalse();
    }

    @Test
    void localFilesStayWithJava() throws IOException {
        assertThat(files.locate("some/folder")).isEqualTo(Path.of("some/folder"));
        assertThat(files.locate("file://" + temp + "/a b")).isEqualTo(temp.resolve("a b"));
    }

    @Test
    void channelReadsFromAnyPositionToTheEnd() throws IOException {
        write("digits", new byte[] {0, 1, 2, 3, 4});
        try (SeekableByteChannel channel = Files.newByteChannel(shared("digits"))) {
            ByteBuffer buffer = ByteBuffer.allocate(4);
            assertThat(channel.position(3).read(buffer)).isEqualTo(2);
            assertThat(channel.read(buffer)).isEqualTo(-1);
            assertThat(channel.position(1).read(buffer)).isEqualTo(2);
            assertThat(buffer.array()).containsExactly(3, 4, 1, 2);
        }
    }

    @Test
    void failuresAreThoseOfJavasFileSystem() throws IOException {
        write("full/file", new byte[1]);
        write("other", new byte[1]);
        assertThatThrownBy(() -> Files.readAllBytes(shared("none"))).isInstanceOf(NoSuchFileException.class);
        assertThatThrownBy(() -> Files.delete(shared("full"))).isInstanceOf(DirectoryNotEmptyException.class);
        assertThatThrownBy(() -> Files.move(shared("other"), shared("full")))
                .isInstanceOf(FileAlreadyExistsException.class);
        assertThatThrownBy(() -> Files.createDirectories(shared("other")))
                .isInstanceOf(FileAlreadyExistsException.class);
    }

    @Test
    void storeSharesItsFilesWithTheLocalOneAndNeverThrows() throws IOException {
        Store store = files.storeIn(shared("cache").toUri());
        store.write("kind/a/1", new byte[] {7});
        store.write("kind/a/1/blocked", new byte[] {8});
        assertThat(files.storeIn(temp.resolve("cache").toUri()).read("kind/a/1"))
                .hasValueSatisfying(entry -> assertThat(entry).containsExactly(7));
        assertThat(store.read("kind/a/1/blocked")).isEmpty();
        assertThat(store.read("kind/a")).isEmpty();
    }

    @Test
    void resultStaysWholeUntilItsSuccessorIsCommitted() throws IOException {
        try (ResultFolder first = staged("first")) {
            first.commit();
        }
        staged("abandoned").close();
        assertThat(temp.resolve("out/summary.json")).hasContent("first");
        try (ResultFolder second = staged("second")) {
            assertThat(temp.resolve("out/graph.txt")).hasContent("first");
            second.commit();
        }
        assertThat(temp.resolve("out/graph.txt")).hasContent("second");
        assertThat(temp.resolve("out/summary.json")).hasContent("second");
        assertThat(temp.resolve("out/.rotacert").toFile().list()).containsExactly("receipt");
    }

    @Test
    void secondRunOnOneFolderIsRefused() throws IOException {
        try (ResultFolder first = staged("first")) {
            assertThatThrownBy(() -> staged("second"))
                    .isInstanceOf(OutputException.class)
                    .hasMessageContaining("another run is writing here");
            first.commit();
        }
        assertThat(temp.resolve("out/summary.json")).hasContent("first");
    }

    private ResultFolder staged(String content) throws IOException {
        ResultFolder folder = ResultFolder.open(shared("out"), List.of());
        folder.write(ResultNames.GRAPH, path -> Files.writeString(path, content));
        folder.write(ResultNames.SUMMARY, path -> Files.writeString(path, content));
        return folder;
    }

    private Path shared(String name) throws IOException {
        return files.locate(SharedDisk.address(temp.resolve(name)));
    }

    private void write(String name, byte[] content) throws IOException {
        Files.createDirectories(temp.resolve(name).getParent());
        Files.write(temp.resolve(name), content);
    }
}
