package io.akelab.arpf.store;

import static io.akelab.arpf.store.Fixtures.subscriber;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SqliteStoreTest extends DatabaseStoreContract {
    @TempDir
    Path folder;

    private int stores;

    @Override
    String newLocation() {
        return folder.resolve("new " + stores++).resolve("store?mode=ro#%41.db").toString();
    }

    @Test
    void theFileAndItsLogAreForTheOwnerAlone() throws IOException {
        assumeTrue(folder.getFileSystem().supportedFileAttributeViews().contains("posix"));
        add(subscriber(1));
        for (String suffix : List.of("", "-wal", "-shm")) {
            assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(Path.of(location + suffix))))
                    .isEqualTo("rw-------");
        }
    }

    @Test
    void aCommitIsSyncedPastTheDrivesCache() throws SQLException {
        Database database = new SqliteDatabase(newLocation());
        try (Connection connection = database.dataSource().getConnection();
                Statement statement = connection.createStatement()) {
            for (String sql : database.sessionSetup()) {
                statement.execute(sql);
            }
            assertThat(pragma(statement, "synchronous")).as("2 is FULL").isEqualTo(2);
            assertThat(pragma(statement, "fullfsync")).isOne();
        }
    }

    private static int pragma(Statement statement, String name) throws SQLException {
        try (ResultSet row = statement.executeQuery("PRAGMA " + name)) {
            assertThat(row.next()).isTrue();
            return row.getInt(1);
        }
    }

    @Test
    void aFileThatIsNoDatabaseIsRefusedAndLeftAlone() throws IOException {
        String text = "name,supi,k\n".repeat(100);
        Path file = Files.writeString(folder.resolve("subscribers.csv"), text);
        assertRefused(file.toString(), file + ": it is not an SQLite database");
        assertThat(file).hasContent(text);
        assertRefused(file.resolve("store.db").toString(), file + " is not a folder");
        assertRefused(folder.toString(), "it is a folder");
    }

    @Test
    void missingPermissionsAreExplained() throws IOException {
        Path file = Files.createFile(folder.resolve("read-only.db"));
        Path locked = Files.createDirectory(folder.resolve("locked"));
        assumeTrue(
                file.toFile().setReadOnly() && locked.toFile().setReadOnly() && !Files.isWritable(locked),
                "this user is not bound by permissions");
        assertRefused(file.toString(), "no permission");
        assertRefused(locked.resolve("store.db").toString(), "no permission");
    }
}
