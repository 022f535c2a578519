package org.rotacert.spark;

import java.net.URI;
import java.nio.file.Path;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.hadoop.fs.permission.FsPermission;
import org.apache.spark.SparkConf;

/** The local disk under another scheme, so that our code can reach it only through Hadoop. */
public final class SharedDisk extends RawLocalFileSystem {
    private static final String ROOT = "shared://disk";
    private static final String IMPLEMENTATION = "fs.shared.impl";

    /** A local file's address on this file system. */
    public static String address(Path local) {
        return ROOT + local.toAbsolutePath();
    }

    public static Configuration configuration() {
        Configuration hadoop = new Configuration();
        hadoop.set(IMPLEMENTATION, SharedDisk.class.getName());
        return hadoop;
    }

    /** A Spark inside this JVM that knows this file system, and listens on loopback only. */
    static SparkConf localSpark(String master) {
        return new SparkConf(/* loadDefaults= */ false)
                .setMaster(master)
                .set("spark.driver.host", "127.0.0.1")
                .set("spark.ui.enabled", "false")
                .set("spark.log.level", "OFF")
                .set("spark.hadoop." + IMPLEMENTATION, SharedDisk.class.getName());
    }

    @Override
    public URI getUri() {
        return URI.create(ROOT);
    }

    /** Hadoop would start a process for each. */
    @Override
    public void setPermission(org.apache.hadoop.fs.Path path, FsPermission permission) {}
}
