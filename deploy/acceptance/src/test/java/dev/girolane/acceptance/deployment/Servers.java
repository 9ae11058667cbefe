package dev.girolane.acceptance.deployment;

import dev.girolane.acceptance.harness.Launcher;
import dev.girolane.model.id.Ids;
import dev.girolane.servers.DatabaseUrl;
import dev.girolane.servers.KafkaServer;
import dev.girolane.servers.Ports;
import dev.girolane.servers.PostgresPrograms;
import dev.girolane.servers.PostgresServer;
import dev.girolane.servers.Programs;
import dev.girolane.servers.Topics;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ScramCredentialInfo;
import org.apache.kafka.clients.admin.ScramMechanism;
import org.apache.kafka.clients.admin.UserScramCredentialUpsertion;

/** A Postgres that takes only TLS, and a Kafka that the services reach only by TLS and SASL. */
public final class Servers {
    /** With all that a careless quoting would trip over. */
    static final String KAFKA_PASSWORD = Ids.secret() + "\" \\ $x;";

    final int postgresPort = Ports.unused();
    final int kafkaPort = Ports.unused();
    final Path certificate;

    private final Path folder;
    private final Path key;
    private final String password = Ids.secret();

    private Path data;
    private DatabaseUrl url;
    private Process postgres;
    private Process kafka;

    Servers(Path folder) {
        this.folder = folder;
        certificate = folder.resolve("server.crt");
        key = folder.resolve("server.key");
        Tools.run(
                "openssl",
                "req",
                "-x509",
                "-newkey",
                "rsa:2048",
                "-nodes",
                "-days",
                "2",
                "-subj",
                "/CN=localhost",
                "-addext",
                "subjectAltName=DNS:localhost",
                "-keyout",
                key,
                "-out",
                certificate);
    }

    /** Each time with no data but the roles, their empty schemas and the topics. */
    public void startEmpty() throws Exception {
        data = Files.createTempDirectory(folder, "servers");

        PostgresServer server = new PostgresServer(
                PostgresPrograms.installed().get(0), data.resolve("postgres"), postgresPort, password);
        server.prepare();
        Files.writeString(data.resolve("postgres/pg_hba.conf"), "hostssl all all 127.0.0.1/32 scram-sha-256\n");
        Files.writeString(
                data.resolve("postgres/postgresql.auto.conf"),
                "ssl = on\nssl_cert_file = '%s'\nssl_key_file = '%s'\n".formatted(certificate, key));
        ProcessBuilder program = server.program();
        program.command().add("--max_connections=600");
        postgres = Tools.start(program, data.resolve("postgres.log"));
        url = server.url();
        startKafka();
        Tools.eventually().failFast("Postgres ended", () -> !postgres.isAlive()).until(url::answers);
        postgres("psql", "--set=ON_ERROR_STOP=1", "--file=" + folder.resolve("secrets/roles.sql"));
    }

    /** Runs one of Postgres's programs on the database, as its administrator. */
    public String postgres(String program, String... arguments) {
        return Programs.run(Stream.concat(Stream.of(Tools.find(program), "--dbname=" + url.uri()), Stream.of(arguments))
                .toList());
    }

    /** Stops Postgres, and leaves its data and its port to the caller. */
    public Replication handOverPostgres() throws IOException {
        Programs.signal("INT", postgres.toHandle());
        postgres.onExit().join();
        return new Replication(data.resolve("postgres"), password, postgresPort, certificate, key);
    }

    URI databaseUrl() {
        return url.uri();
    }

    void stopKafka() {
        kafka.destroyForcibly().onExit().join();
    }

    public void stop() {
        if (kafka != null) {
            stopKafka();
        }
        if (postgres != null && postgres.isAlive()) {
            Tools.run("sh", "-c", "kill -s QUIT " + postgres.pid());
            postgres.onExit().join();
        }
    }

    private void startKafka() throws Exception {
        KafkaServer server = new KafkaServer(
                KafkaServer.jarsIn(Launcher.HOME), data.resolve("kafka"), Ports.unused(), Ports.unused());
        server.prepare();
        Path pair = Files.writeString(data.resolve("kafka.pem"), Files.readString(key) + Files.readString(certificate));
        Files.writeString(
                server.data().resolve("server.properties"),
                """
                listeners=PLAINTEXT://%1$s,CONTROLLER://127.0.0.1:%2$d,SASL_SSL://127.0.0.1:%3$d
                advertised.listeners=PLAINTEXT://%1$s,SASL_SSL://localhost:%3$d
                listener.security.protocol.map=PLAINTEXT:PLAINTEXT,CONTROLLER:PLAINTEXT,SASL_SSL:SASL_SSL
                sasl.enabled.mechanisms=SCRAM-SHA-512
                listener.name.sasl_ssl.scram-sha-512.sasl.jaas.config=org.apache.kafka.common.security.scram.ScramLoginModule required;
                ssl.keystore.type=PEM
                ssl.keystore.location=%4$s
                """.formatted(server.address(), server.controllerPort(), kafkaPort, pair),
                StandardOpenOption.APPEND);
        kafka = Tools.start(server.program(), data.resolve("kafka.log"));
        Topics.ensure(server.address(), Duration.ofMinutes(2));
        try (Admin admin = Admin.create(Map.<String, Object>of("bootstrap.servers", server.address()))) {
            admin.alterUserScramCredentials(List.of(new UserScramCredentialUpsertion(
                            "girolane-kafka",
                            new ScramCredentialInfo(ScramMechanism.SCRAM_SHA_512, 4096),
                            KAFKA_PASSWORD)))
                    .all()
                    .get();
        }
    }
}
