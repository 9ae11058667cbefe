package dev.girolane.acceptance.deployment;

import dev.girolane.model.id.Ids;
import dev.girolane.servers.Ports;
import dev.girolane.servers.ServerException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyPairGenerator;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.stream.Stream;

/** A real kube-apiserver and its etcd, on loopback. It has no nodes, so it admits objects and runs none. */
final class ApiServer implements AutoCloseable {
    private final Path folder;
    private final int port = Ports.unused();
    private final String token = Ids.secret();
    private final List<Process> processes = new ArrayList<>();

    ApiServer(Path folder) throws IOException, GeneralSecurityException {
        this.folder = folder;
        Stream.of("etcd", "kube-apiserver", "kubectl").forEach(Tools::find);
        String etcd = "http://127.0.0.1:" + Ports.unused();
        String peers = "http://127.0.0.1:" + Ports.unused();
        processes.add(Tools.start(
                Tools.command(
                        "etcd",
                        "--data-dir=" + folder.resolve("etcd"),
                        "--unsafe-no-fsync",
                        "--listen-client-urls=" + etcd,
                        "--advertise-client-urls=" + etcd,
                        "--listen-peer-urls=" + peers,
                        "--initial-advertise-peer-urls=" + peers,
                        "--initial-cluster=default=" + peers),
                folder.resolve("etcd.log")));
        byte[] der = KeyPairGenerator.getInstance("RSA")
                .generateKeyPair()
                .getPrivate()
                .getEncoded();
        Path key = Files.writeString(
                folder.resolve("accounts.key"),
                "-----BEGIN PRIVATE KEY-----\n" + Base64.getMimeEncoder().encodeToString(der)
                        + "\n-----END PRIVATE KEY-----\n");
        Path tokens = Files.writeString(folder.resolve("tokens.csv"), token + ",test,test,system:masters\n");
        processes.add(Tools.start(
                Tools.command(
                        "kube-apiserver",
                        "--etcd-servers=" + etcd,
                        "--cert-dir=" + folder,
                        "--bind-address=127.0.0.1",
                        "--advertise-address=127.0.0.1",
                        "--secure-port=" + port,
                        "--endpoint-reconciler-type=none",
                        "--service-cluster-ip-range=10.96.0.0/16",
                        "--token-auth-file=" + tokens,
                        "--service-account-issuer=https://127.0.0.1",
                        "--service-account-key-file=" + key,
                        "--service-account-signing-key-file=" + key,
                        // No controller makes the default service account here.
                        "--disable-admission-plugins=ServiceAccount"),
                folder.resolve("apiserver.log")));
        Tools.eventually()
                .pollInterval(Duration.ofSeconds(1))
                .failFast(
                        "etcd or kube-apiserver ended",
                        () -> !processes.stream().allMatch(Process::isAlive))
                .ignoreException(ServerException.class)
                .until(() -> kubectl("get", "--raw=/readyz").equals("ok"));
    }

    /** A warning, which is all that a Deployment gets for breaking the pod security level, fails too. */
    String apply(String manifests, String... options) throws IOException {
        Path file = Files.writeString(folder.resolve("applied.yaml"), manifests);
        return kubectl(Stream.concat(
                        Stream.of(
                                "apply",
                                "--server-side",
                                "--validate=strict",
                                "--warnings-as-errors",
                                "--filename=" + file),
                        Stream.of(options))
                .toArray(String[]::new));
    }

    String kubectl(String... arguments) {
        return Tools.run(
                "kubectl",
                Stream.concat(
                                Stream.of(
                                        "--kubeconfig=/dev/null",
                                        "--cache-dir=" + folder.resolve("cache"),
                                        "--server=https://127.0.0.1:" + port,
                                        "--certificate-authority=" + folder.resolve("apiserver.crt"),
                                        "--token=" + token),
                                Stream.of(arguments))
                        .toArray());
    }

    @Override
    public void close() {
        processes.forEach(process -> process.destroyForcibly().onExit().join());
    }
}
