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
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;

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
        SharedClasses shared = sharedClasses();
        shared.make();
        String kafka = settings.existingKafka().isPresent()
                ? settings.existingKafka().get()
                : startKafka(supervisor, settings, shared);
        DatabaseUrl database = settings.existingDatabase().isPresent()
                ? settings.existingDatabase().get()
                : startPostgres(supervisor, settings);
        Environment environment = new Environment(settings, port, database, kafka);

        supervisor.awaitRunning(Supervisor.POSTGRES::equals, this::report);
        settings.existingKafka().ifPresent(existing -> Topics.ensure(existing, Duration.ofSeconds(30)));
        Schemas.ensure(
                database,
                Stream.of(Service.values())
                        .filter(Service::hasSchema)
                        .collect(Collectors.toMap(Service::wireName, environment::databasePassword)));
        for (Service service : Service.values()) {
            supervisor.start(ServicePrograms.of(
                    service, environment, data, ServicePrograms.ON_HOT_PATH.contains(service) && !light, shared));
        }
        supervisor.awaitRunning(name -> !name.equals(Supervisor.POSTGRES), this::report);

        if (settings.isSingleCompany()) {
            String next = FirstRun.nextStep(settings, port);
            shared.keepRecordings();
            System.out.printf(Locale.ROOT, "Girolane is ready after %.0f s. %s%n", seconds(), next);
        } else {
            Credentials credentials = seed(environment, kafka, database);
            shared.keepRecordings();
            System.out.printf(
                    Locale.ROOT,
                    "Girolane is ready at %s after %.0f s. Keys: %s%n",
                    credentials.baseUrl(),
                    seconds(),
                    data.credentials());
        }
        Thread archiving = new Thread(
                () -> {
                    shared.make();
                    // From here on this process allocates too little to collect, and so to give back, what the start
                    // has used.
                    System.gc();
                },
                "shared classes");
        archiving.setDaemon(true);
        archiving.start();
        supervisor.superviseForever();
    }

    private Credentials seed(Environment environment, String kafka, DatabaseUrl database)
            throws IOException, InterruptedException {
        Credentials credentials = new Seeder(
                        environment.publicUrl(),
                        environment.url(Service.IDENTITY),
                        environment.serviceSecret(Environment.INSTALLER))
                .complete(Files.exists(data.credentials()) ? Credentials.read(data) : null, kafka, database);
        credentials.write(data);
        new ExampleCatalogue(credentials).ensure(data);
        return credentials;
    }

    /** Kept beside the build where that can be written, so that every installation of one checkout gains by it. */
    private SharedClasses sharedClasses() throws IOException {
        List<Jars> programs =
                new ArrayList<>(List.of(Jars.ofFolder(Supervisor.KAFKA, KafkaServer.jarsIn(Home.FOLDER))));
        for (Service service : Service.values()) {
            programs.add(Jars.ofService(service.wireName(), ServicePrograms.built(service)));
        }
        Path built = Home.FOLDER.resolve("deploy/local/target");
        return new SharedClasses(
                (Files.isWritable(built) ? built : data.programs()).resolve("shared-classes"), data, programs);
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

    private String startKafka(Supervisor supervisor, Settings settings, SharedClasses shared) throws IOException {
        Path jars = data.programs().resolve(Supervisor.KAFKA);
        KafkaServer server = new KafkaServer(
                jars,
                data.root().resolve(Supervisor.KAFKA),
                settings.port(Supervisor.KAFKA),
                settings.port("kafka-controller"));
        Folders.snapshot(KafkaServer.jarsIn(Home.FOLDER), jars);
        server.prepare();
        Program.Launch launch = fresh -> {
            if (!server.hasData()) {
                System.err.println("Kafka's data is gone. It starts empty, and the services that use it start again.");
                // A consumer remembers its place in the old log, and would skip that many records of the new one.
                supervisor.restart(name -> Stream.of(Service.values())
                        .anyMatch(service ->
                                service.hasSchema() && service.wireName().equals(name)));
                server.prepare();
            }
            return shared.applyTo(server.program(), Jars.ofFolder(Supervisor.KAFKA, jars));
        };
        supervisor.start(new Program(
                Supervisor.KAFKA,
                server.port(),
                launch,
                () -> Ports.isListening(server.port()) && hasTopics(server),
                "TERM"));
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
