package dev.girolane.servers;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.kafka.common.Uuid;

/** One Kafka node on loopback, which is its own controller. */
public record KafkaServer(Path jars, Path data, int port, int controllerPort) {
    private static final String SETTINGS = """
            process.roles=broker,controller
            node.id=1
            listeners=PLAINTEXT://127.0.0.1:%1$d,CONTROLLER://127.0.0.1:%2$d
            advertised.listeners=PLAINTEXT://127.0.0.1:%1$d
            controller.quorum.voters=1@127.0.0.1:%2$d
            controller.listener.names=CONTROLLER
            log.dirs=log
            auto.create.topics.enable=false
            offsets.topic.replication.factor=1
            offsets.topic.num.partitions=1
            transaction.state.log.replication.factor=1
            transaction.state.log.min.isr=1
            group.initial.rebalance.delay.ms=0
            log.cleaner.dedupe.buffer.size=8388608
            num.network.threads=2
            num.io.threads=2
            # Nothing reads Kafka's own metrics.
            metric.reporters=
            # With no other node to hold a copy, a record is safe only once it is on disk.
            log.flush.interval.messages=1
            # A node that was killed may come back once its old session has ended.
            broker.heartbeat.interval.ms=1000
            broker.session.timeout.ms=4000
            # No other controller needs to hear that nothing has happened.
            metadata.max.idle.interval.ms=0
            """;

    public static Path jarsIn(Path home) {
        return home.resolve("libs/servers/target/kafka");
    }

    public String address() {
        return "127.0.0.1:" + port;
    }

    public boolean hasData() {
        return Files.exists(data.resolve("log/meta.properties"));
    }

    public void prepare() throws IOException {
        Files.createDirectories(data);
        Files.writeString(data.resolve("server.properties"), SETTINGS.formatted(port, controllerPort));
        if (!hasData()) {
            Programs.run(java(
                    "kafka.tools.StorageTool",
                    "format",
                    "--ignore-formatted",
                    "--config",
                    "server.properties",
                    "--cluster-id=" + Uuid.randomUuid()));
        }
    }

    public ProcessBuilder program() {
        return java("kafka.Kafka", "server.properties");
    }

    private ProcessBuilder java(String... arguments) {
        List<String> command = new ArrayList<>(List.of(
                Programs.java(),
                "-Xms32m",
                "-Xmx256m",
                "-XX:+UseSerialGC",
                "-XX:TieredStopAtLevel=1",
                "-XX:+ExitOnOutOfMemoryError",
                "-XX:-UsePerfData",
                "-Dorg.slf4j.simpleLogger.defaultLogLevel=warn",
                "-cp",
                jars.resolve("*").toString()));
        command.addAll(List.of(arguments));
        return new ProcessBuilder(command).directory(data.toFile());
    }
}
