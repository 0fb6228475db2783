package io.akelab.arpf.store;

import io.akelab.arpf.store.StoreException.Kind;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.sql.SQLException;
import java.util.List;
import java.util.Set;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.sqlite.SQLiteConfig;
import org.sqlite.SQLiteDataSource;
import org.sqlite.SQLiteErrorCode;
import org.sqlite.SQLiteOpenMode;

/** A store in one SQLite file. Several processes may share it; they take turns to write. */
final class SqliteDatabase implements Database {
    private static final int BUSY_TIMEOUT_MILLIS = 30_000;

    private final Path file;
    private final SQLiteDataSource dataSource;

    /** Creates the file and its folders if they are missing. */
    SqliteDatabase(String location) {
        try {
            file = Path.of(location).toAbsolutePath();
        } catch (InvalidPathException e) {
            throw new StoreException(Kind.UNUSABLE, "the store's path is not valid: " + e.getReason(), e);
        }
        prepareFile();
        SQLiteConfig config = new SQLiteConfig();
        config.setBusyTimeout(BUSY_TIMEOUT_MILLIS);
        config.setGetGeneratedKeys(false);
        config.setTransactionMode(SQLiteConfig.TransactionMode.IMMEDIATE);
        // A file that vanishes must be an error, not a new and empty store.
        config.resetOpenMode(SQLiteOpenMode.CREATE);
        dataSource = new SQLiteDataSource(config);
        // As a URI, a path with '?' in it is not read as options.
        dataSource.setUrl("jdbc:sqlite:" + file.toUri());
    }

    private void prepareFile() {
        if (Files.isDirectory(file)) {
            throw unusable("it is a folder, not a file", null);
        }
        try {
            if (!Files.exists(file)) {
                createFile();
            }
            if (!Files.isRegularFile(file)) {
                throw unusable("it is not a regular file", null);
            }
            if (!Files.isReadable(file) || !Files.isWritable(file)) {
                throw unusable("no permission to read and write it", null);
            }
            if (Files.size(file) == 0 && hasPosixModes()) {
                Files.setPosixFilePermissions(file, ownerOnly());
            }
        } catch (AccessDeniedException e) {
            throw unusable("no permission to create " + e.getFile(), e);
        } catch (FileAlreadyExistsException e) {
            throw unusable(e.getFile() + " is not a folder", e);
        } catch (IOException e) {
            throw unusable(String.valueOf(e.getMessage()), e);
        }
    }

    private void createFile() throws IOException {
        Path folder = file.getParent();
        if (folder != null && !Files.isDirectory(folder)) {
            Files.createDirectories(folder);
        }
        try {
            if (hasPosixModes()) {
                Files.createFile(file, PosixFilePermissions.asFileAttribute(ownerOnly()));
            } else {
                Files.createFile(file);
            }
        } catch (FileAlreadyExistsException e) {
            // Another process that opens the same new store may have been first.
            if (!Files.exists(file)) {
                throw unusable("it is a link to nothing", e);
            }
        }
    }

    private boolean hasPosixModes() {
        return file.getFileSystem().supportedFileAttributeViews().contains("posix");
    }

    /** The file holds every subscriber's K. SQLite gives its side files the same mode. */
    private static Set<PosixFilePermission> ownerOnly() {
        return PosixFilePermissions.fromString("rw-------");
    }

    @Override
    public DataSource dataSource() {
        return dataSource;
    }

    @Override
    public String migrations() {
        return "sqlite";
    }

    @Override
    public String tablesQuery() {
        return "SELECT name FROM sqlite_master WHERE type = 'table'";
    }

    @Override
    public List<String> sessionSetup() {
        // FULL syncs the log at every commit. With less, a power cut could forget an SQN that has been used.
        // On macOS a plain sync stops at the drive's cache, so it also takes fullfsync, which other systems ignore.
        return List.of(
                "PRAGMA fullfsync = ON",
                "PRAGMA journal_mode = WAL",
                "PRAGMA synchronous = FULL",
                "PRAGMA cache_size = -32768",
                "PRAGMA journal_size_limit = 67108864");
    }

    @Override
    public String begin() {
        return "BEGIN IMMEDIATE";
    }

    @Override
    public List<String> beginExclusive() {
        return List.of(begin());
    }

    @Override
    public String lockRows() {
        return "";
    }

    @Override
    public boolean isConnectionLost(SQLException error) {
        return false;
    }

    @Override
    public StoreException explain(SQLException error) {
        return switch (SQLiteErrorCode.getErrorCode(error.getErrorCode() & 0xff)) {
            case SQLITE_NOTADB -> unusable("it is not an SQLite database", error);
            case SQLITE_CORRUPT -> unusable("the file is damaged", error);
            case SQLITE_READONLY, SQLITE_PERM, SQLITE_CANTOPEN ->
                unusable("it is gone, or there is no permission to write it and its folder", error);
            case SQLITE_BUSY, SQLITE_LOCKED ->
                new StoreException(Kind.UNAVAILABLE, this + " is locked by another process", error);
            case SQLITE_FULL -> new StoreException(Kind.UNAVAILABLE, "the disk that holds " + this + " is full", error);
            default -> new StoreException(Kind.UNAVAILABLE, this + " failed: " + error.getMessage(), error);
        };
    }

    private StoreException unusable(String reason, @Nullable Exception cause) {
        return new StoreException(Kind.UNUSABLE, "cannot use " + this + ": " + reason, cause);
    }

    @Override
    public String toString() {
        return "the store " + file;
    }
}
