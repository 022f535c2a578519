package org.rotacert.spark.internal.hadoop;

import java.net.URI;
import java.nio.file.FileStore;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Path;
import java.nio.file.PathMatcher;
import java.nio.file.WatchService;
import java.nio.file.attribute.UserPrincipalLookupService;
import java.nio.file.spi.FileSystemProvider;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** One of Hadoop's file systems, as Java's. Hadoop shares its instances and closes them when the JVM ends. */
final class HadoopFileSystem extends FileSystem {
    private final org.apache.hadoop.fs.FileSystem files;

    HadoopFileSystem(org.apache.hadoop.fs.FileSystem files) {
        this.files = files;
    }

    org.apache.hadoop.fs.FileSystem hadoop() {
        return files;
    }

    /** The scheme and the authority. */
    URI uri() {
        return files.getUri();
    }

    @Override
    public FileSystemProvider provider() {
        return HadoopProvider.INSTANCE;
    }

    @Override
    public HadoopPath getPath(String first, String... more) {
        String text = Stream.concat(Stream.of(first), Stream.of(more))
                .filter(part -> !part.isEmpty())
                .collect(Collectors.joining("/"));
        return new HadoopPath(
                this,
                text.startsWith("/"),
                Arrays.stream(text.split("/")).filter(name -> !name.isEmpty()).toList());
    }

    /** Java's own matchers look only at a path's text. */
    @Override
    public PathMatcher getPathMatcher(String syntaxAndPattern) {
        return FileSystems.getDefault().getPathMatcher(syntaxAndPattern);
    }

    @Override
    public String getSeparator() {
        return "/";
    }

    @Override
    public Iterable<Path> getRootDirectories() {
        return List.of(getPath("/"));
    }

    @Override
    public Iterable<FileStore> getFileStores() {
        return List.of();
    }

    @Override
    public Set<String> supportedFileAttributeViews() {
        return Set.of("basic");
    }

    @Override
    public boolean isOpen() {
        return true;
    }

    @Override
    public boolean isReadOnly() {
        return false;
    }

    @Override
    public void close() {
        throw new UnsupportedOperationException();
    }

    @Override
    public UserPrincipalLookupService getUserPrincipalLookupService() {
        throw new UnsupportedOperationException();
    }

    @Override
    public WatchService newWatchService() {
        throw new UnsupportedOperationException();
    }
}
