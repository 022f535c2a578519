package org.rotacert.spark.internal.hadoop;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.net.URI;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.ProviderMismatchException;
import java.nio.file.WatchEvent;
import java.nio.file.WatchKey;
import java.nio.file.WatchService;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.security.AccessControlException;
import org.jspecify.annotations.Nullable;

/**
 * A path on a Hadoop file system. It is a list of names, since Hadoop's own class would take a name with a colon for a
 * URI. An absolute one prints with its scheme and authority, as the user wrote it.
 */
final class HadoopPath implements Path {
    /** A request to Hadoop about one path. */
    interface Request<T> {
        T send(FileSystem files, org.apache.hadoop.fs.Path path) throws IOException;
    }

    private final HadoopFileSystem system;
    private final boolean absolute;
    private final List<String> names;

    /** What the listing that this path came from said of it, which spares a scan several requests for each file. */
    private final @Nullable FileStatus listed;

    HadoopPath(HadoopFileSystem system, boolean absolute, List<String> names) {
        this(system, absolute, names, null);
    }

    private HadoopPath(HadoopFileSystem system, boolean absolute, List<String> names, @Nullable FileStatus listed) {
        this.system = system;
        this.absolute = absolute;
        this.names = names;
        this.listed = listed;
    }

    static HadoopPath of(Path path) {
        if (path instanceof HadoopPath ours) {
            return ours;
        }
        throw new ProviderMismatchException(path + " is not on a Hadoop file system");
    }

    /** Sends a request, and reports its failure as Java's own file system would. */
    <T> T ask(Request<T> request) throws IOException {
        try {
            return request.send(system.hadoop(), toHadoop());
        } catch (FileNotFoundException missing) {
            throw causedBy(missing, new NoSuchFileException(toString()));
        } catch (AccessControlException denied) {
            throw causedBy(denied, new AccessDeniedException(toString()));
        }
    }

    FileStatus status() throws IOException {
        return listed != null ? listed : ask(FileSystem::getFileStatus);
    }

    /** An entry of this folder's listing. */
    HadoopPath child(FileStatus entry) {
        return new HadoopPath(system, absolute, plus(List.of(entry.getPath().getName())), entry);
    }

    org.apache.hadoop.fs.Path toHadoop() {
        URI root = system.uri();
        return new org.apache.hadoop.fs.Path(
                root.getScheme(), root.getAuthority(), "/" + String.join("/", toAbsolutePath().names));
    }

    @Override
    public HadoopFileSystem getFileSystem() {
        return system;
    }

    @Override
    public boolean isAbsolute() {
        return absolute;
    }

    @Override
    public @Nullable Path getRoot() {
        return absolute ? system.getPath("/") : null;
    }

    @Override
    public @Nullable Path getFileName() {
        return names.isEmpty() ? null : getName(names.size() - 1);
    }

    @Override
    public @Nullable Path getParent() {
        return names.size() > (absolute ? 0 : 1)
                ? new HadoopPath(system, absolute, names.subList(0, names.size() - 1))
                : null;
    }

    @Override
    public int getNameCount() {
        return names.size();
    }

    @Override
    public Path getName(int index) {
        return subpath(index, index + 1);
    }

    @Override
    public Path subpath(int begin, int end) {
        return new HadoopPath(system, false, names.subList(begin, end));
    }

    @Override
    public boolean startsWith(Path other) {
        return other instanceof HadoopPath start
                && start.names.size() <= names.size()
                && start.equals(new HadoopPath(system, absolute, names.subList(0, start.names.size())));
    }

    @Override
    public boolean endsWith(Path other) {
        if (!(other instanceof HadoopPath end) || end.absolute || end.names.isEmpty()) {
            return equals(other);
        }
        return end.names.size() <= names.size() && end.equals(subpath(names.size() - end.names.size(), names.size()));
    }

    @Override
    public HadoopPath resolve(Path other) {
        HadoopPath tail = of(other);
        return tail.absolute ? tail : new HadoopPath(system, absolute, plus(tail.names));
    }

    @Override
    public HadoopPath toAbsolutePath() {
        return absolute
                ? this
                : system.getPath(system.hadoop().getWorkingDirectory().toUri().getPath())
                        .resolve(this);
    }

    /** Hadoop shows no links, and takes out the dots. */
    @Override
    public Path toRealPath(LinkOption... options) throws IOException {
        status();
        return system.getPath(toUri().getPath());
    }

    @Override
    public URI toUri() {
        return toHadoop().toUri();
    }

    @Override
    public int compareTo(Path other) {
        return toString().compareTo(other.toString());
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof HadoopPath path
                && system.uri().equals(path.system.uri())
                && absolute == path.absolute
                && names.equals(path.names);
    }

    @Override
    public int hashCode() {
        return Objects.hash(system.uri(), absolute, names);
    }

    @Override
    public String toString() {
        return absolute ? toHadoop().toString() : String.join("/", names);
    }

    @Override
    public Path normalize() {
        List<String> kept = new ArrayList<>();
        for (String name : names) {
            boolean goesUp = name.equals("..");
            if (goesUp && !kept.isEmpty() && !kept.get(kept.size() - 1).equals("..")) {
                kept.remove(kept.size() - 1);
            } else if (!name.equals(".") && !(goesUp && absolute)) {
                kept.add(name);
            }
        }
        return new HadoopPath(system, absolute, List.copyOf(kept));
    }

    /** Only for a path below this one. */
    @Override
    public Path relativize(Path other) {
        if (!other.startsWith(this)) {
            throw new IllegalArgumentException(other + " is not below " + this);
        }
        return other.subpath(names.size(), other.getNameCount());
    }

    @Override
    public WatchKey register(WatchService watcher, WatchEvent.Kind<?>[] events, WatchEvent.Modifier... modifiers) {
        throw new UnsupportedOperationException();
    }

    private List<String> plus(List<String> tail) {
        return Stream.concat(names.stream(), tail.stream()).toList();
    }

    private static FileSystemException causedBy(IOException cause, FileSystemException failure) {
        failure.initCause(cause);
        return failure;
    }
}
