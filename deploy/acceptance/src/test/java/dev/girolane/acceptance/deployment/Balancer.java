package dev.girolane.acceptance.deployment;

import dev.girolane.servers.Ports;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;

/** What a Kubernetes Service does: it gives each new connection to the next ready pod, and leaves open ones where they are. */
final class Balancer implements AutoCloseable {
    final List<Integer> endpoints = new CopyOnWriteArrayList<>();

    private final ServerSocket listener = new ServerSocket(Ports.unused(), 512, InetAddress.getLoopbackAddress());
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final AtomicInteger turn = new AtomicInteger();

    Balancer() throws IOException {
        threads.execute(this::accept);
    }

    String url() {
        return "http://127.0.0.1:" + listener.getLocalPort();
    }

    private void accept() {
        try {
            while (true) {
                Socket client = listener.accept();
                threads.execute(() -> serve(client));
            }
        } catch (IOException closed) {
            threads.shutdownNow();
        }
    }

    private void serve(Socket accepted) {
        List<Integer> ready = List.copyOf(endpoints);
        try (Socket client = accepted) {
            if (!ready.isEmpty()) {
                Socket pod =
                        new Socket(InetAddress.getLoopbackAddress(), ready.get(turn.getAndIncrement() % ready.size()));
                threads.execute(() -> copy(client, pod));
                copy(pod, client);
            }
        } catch (IOException expected) {
            // The pod has just ended, and its client sees the connection close.
        }
    }

    private static void copy(Socket from, Socket to) {
        try (from;
                to) {
            to.setTcpNoDelay(true);
            from.getInputStream().transferTo(to.getOutputStream());
        } catch (IOException expected) {
            // The other direction has closed both.
        }
    }

    @Override
    public void close() throws IOException {
        listener.close();
    }
}
