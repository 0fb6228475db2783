package io.akelab.runtime.credentials;

import static java.util.Objects.requireNonNull;

import io.akelab.runtime.config.AccessRules;
import io.akelab.runtime.config.Topology;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.PrivateKey;
import java.security.SecureRandom;
import java.security.cert.X509Certificate;
import java.util.HexFormat;
import java.util.List;

/**
 * The lab CA. Each holder gets a folder of its own under one root, so that a container can be given its own key and no
 * other. What exists is never replaced.
 */
public final class Authority {
    /** Keeps other users of the machine out of a root that is made here. */
    private static final String ROOT_MODE = "rwx------";
    /** The group may read, so that one container can use the files that another has written. */
    private static final String FILE_MODE = "rw-r-----";

    private final Path root;
    private final X509Certificate certificate;
    private final PrivateKey key;

    private Authority(Path root, Identity own) throws GeneralSecurityException, IOException {
        this.root = root;
        if (!own.exists()) {
            KeyPair keys = Certificates.newKeys();
            write(own.key(), Certificates.pem(keys.getPrivate()));
            write(own.certificate(), Certificates.pem(Certificates.authority(keys)));
        }
        certificate = Certificates.readCertificate(own.certificate());
        key = Certificates.readKey(own.key());
    }

    /**
     * A holder's credentials. A lab that is wholly on this machine makes them at first use; any other is given them.
     */
    public static Identity identity(Topology topology, String holder) {
        Path root = topology.access().credentials();
        Identity identity = new Identity(root.resolve(holder));
        if (!identity.exists()
                && topology.nodes().values().stream().allMatch(node -> AccessRules.isLoopback(node.host()))) {
            issue(root, holder.equals(Topology.CONTROL) ? List.of(Topology.CLIENT, holder) : List.of(holder));
        }
        return identity;
    }

    /** Makes the authority if there is none, and credentials for each holder that has none. */
    public static synchronized void issue(Path root, List<String> holders) {
        Identity own = new Identity(root.resolve(Topology.AUTHORITY));
        try {
            if (!Files.isDirectory(root)) {
                restrict(Files.createDirectories(root), ROOT_MODE);
            }
            Path lock = Files.createDirectories(own.folder()).resolve("lock");
            try (FileChannel locked = FileChannel.open(lock, StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
                // Nodes in processes of their own may all start at once. Closing the channel unlocks it.
                locked.lock();
                Authority authority = new Authority(root, own);
                for (String holder : holders) {
                    authority.issue(holder);
                }
            }
        } catch (GeneralSecurityException | IOException | IllegalArgumentException e) {
            throw new CredentialsException("cannot make credentials in " + root, e);
        }
    }

    /** Puts a random password into a file, unless it has one. */
    public static void issuePassword(Path file) {
        try {
            if (!Files.exists(file)) {
                write(file, newSecret());
            }
        } catch (IOException e) {
            throw new CredentialsException("cannot write " + file, e);
        }
    }

    static String newSecret() {
        byte[] secret = new byte[16];
        new SecureRandom().nextBytes(secret);
        return HexFormat.of().formatHex(secret);
    }

    private void issue(String holder) throws GeneralSecurityException, IOException {
        Identity identity = new Identity(root.resolve(holder));
        if (identity.exists()
                && !Certificates.readCertificate(identity.authority()).equals(certificate)) {
            throw new CredentialsException(
                    identity.folder() + " is from another authority; empty it to have new credentials made");
        }
        if (holder.equals(Topology.CONTROL) && !Files.exists(identity.token())) {
            write(identity.token(), Token.issue(certificate).reveal());
        }
        if (!identity.exists()) {
            KeyPair keys = Certificates.newKeys();
            write(identity.authority(), Certificates.pem(certificate));
            write(identity.key(), Certificates.pem(keys.getPrivate()));
            // Written last, as it marks the folder complete. The chain is for clients that have only a token.
            write(
                    identity.certificate(),
                    Certificates.pem(Certificates.holder(holder, keys.getPublic(), certificate, key))
                            + Certificates.pem(certificate));
        }
    }

    private static void write(Path file, String text) throws IOException {
        Path folder =
                Files.createDirectories(requireNonNull(file.toAbsolutePath().getParent()));
        Path draft = Files.writeString(Files.createTempFile(folder, ".", ".new"), text);
        restrict(draft, FILE_MODE);
        Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
    }

    private static void restrict(Path path, String mode) throws IOException {
        if (path.getFileSystem().supportedFileAttributeViews().contains("posix")) {
            Files.setPosixFilePermissions(path, PosixFilePermissions.fromString(mode));
        }
    }
}
