package dev.girolane.launcher.platform;

import dev.girolane.launcher.client.ExampleCatalogue;
import dev.girolane.launcher.client.Seeder;
import dev.girolane.launcher.data.Credentials;
import dev.girolane.launcher.data.DataDirectory;
import dev.girolane.launcher.data.Settings;
import dev.girolane.launcher.process.Program;
import dev.girolane.launcher.process.Supervisor;
import dev.girolane.model.service.Service;
import dev.girolane.servers.DatabaseUrl;
import dev.girolane.servers.Folders;
import dev.girolane.servers.Home;
import dev.girolane.servers.KafkaServer;
import dev.girolane.servers.Ports;
import dev.girolane.servers.PostgresPrograms;
import dev.girolane.servers.PostgresServer;
import dev.girolane.servers.Schemas;
import dev.girolane.servers.ServerException;
import dev.girolane.servers.Topics;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Locale;

/** Brings the platform up: the servers, the schemas and topics, the services, and the first accounts. */
public final class Startup {
    private final DataDirectory data;
    private final int port;
    private final boolean onlyBundledPostgres;
    private final boolean light;
    private final long startedNanos = System.nanoTime();

    public Startup(DataDirectory data, int port, boolean onlyBundledPostgres, boolean light) {
        this.light = light;
        this.data = data;
        this.port = port;
        this.onlyBundledPostgres = onlyBundledPostgres;
    }

    public void runUntilStopped() throws IOException, InterruptedException {
        Supervisor supervisor = Supervisor.takeOver(data);
        if (!Ports.isFree(port)) {
            throw new ServerException("Port " + port + " is in use. Choose another with --port.");
        }
        System.out.println("Starting Girolane with the data in " + data.root());
        Settings settings = new Settings(data);
        String kafka = settings.existingKafka().isPresent()
                ? settings.existingKafka().get()
                : startKafka(supervisor, settings);
        DatabaseUrl database = settings.existingDatabase().isPresent()
                ? settings.existingDatabase().get()
                : startPostgres(supervisor, settings);
        Environment environment = new Environment(settings, port, database, kafka);

        supervisor.awaitRunning(name -> true, this::report);
        Topics.ensure(kafka, Duration.ofSeconds(30));
        for (Service service : Service.values()) {
            if (service.hasSchema()) {
                Schemas.ensure(database, service.wireName(), environment.databasePassword(service));
            }
            supervisor.start(ServicePrograms.of(
                    service, environment, data, ServicePrograms.ON_HOT_PATH.contains(service) && !light));
        }
        supervisor.awaitRunning(
                name -> !name.equals(Supervisor.POSTGRES) && !name.equals(Supervisor.KAFKA), this::report);

        Credentials credentials = new Seeder(
                        environment.publicUrl(),
                        environment.url(Service.IDENTITY),
                        environment.serviceSecret(Environment.INSTALLER))
                .complete(Files.exists(data.credentials()) ? Credentials.read(data) : null, kafka, database);
        credentials.write(data);
        new ExampleCatalogue(credentials).ensure(data);
        System.out.printf(
                Locale.ROOT,
                "Girolane is ready at %s after %.0f s. Keys: %s%n",
                credentials.baseUrl(),
                seconds(),
                data.credentials());
        supervisor.superviseForever();
    }

    private DatabaseUrl startPostgres(Supervisor supervisor, Settings settings) throws IOException {
        Path folder = data.root().resolve(Supervisor.POSTGRES);
        PostgresPrograms programs = PostgresPrograms.choose(folder, onlyBundledPostgres, Home.FOLDER, data.programs());
        int own = settings.port(Supervisor.POSTGRES);
        PostgresServer server = new PostgresServer(programs, folder, own, settings.secret("database.administrator"));
        server.prepare();
        supervisor.start(
                new Program(Supervisor.POSTGRES, own, fresh -> server.program(), server.url()::answers, "INT"));
        return server.url();
    }

    private String startKafka(Supervisor supervisor, Settings settings) throws IOException {
        Path jars = data.programs().resolve(Supervisor.KAFKA);
        KafkaServer server = new KafkaServer(
                jars,
                data.root().resolve(Supervisor.KAFKA),
                settings.port(Supervisor.KAFKA),
                settings.port("kafka-controller"));
        Folders.snapshot(KafkaServer.jarsIn(Home.FOLDER), jars);
        server.prepare();
        supervisor.start(new Program(
                Supervisor.KAFKA, server.port(), fresh -> server.program(), () -> hasTopics(server), "TERM"));
        return server.address();
    }

    private static boolean hasTopics(KafkaServer server) {
        try {
            Topics.ensure(server.address(), Duration.ofSeconds(5));
            return true;
        } catch (ServerException away) {
            return false;
        }
    }

    private void report(String name) {
        System.out.printf(Locale.ROOT, "  %-22s ready  %4.1f s%n", name, seconds());
    }

    private double seconds() {
        return (System.nanoTime() - startedNanos) / 1e9;
    }
}
