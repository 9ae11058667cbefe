package dev.girolane.launcher.data;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.List;

/** Where one installation keeps everything. */
public record DataDirectory(Path root) {
    private static final int TAIL_BYTES = 4 * 1024 * 1024;

    public Path credentials() {
        return root.resolve("credentials.json");
    }

    public Path log(String name) {
        return root.resolve("logs").resolve(name + ".log");
    }

    public Path run(String file) {
        return root.resolve("run").resolve(file);
    }

    public Path programs() {
        return root.resolve("programs");
    }

    public void create() throws IOException {
        for (String folder : List.of("logs", "run", "programs")) {
            Files.createDirectories(root.resolve(folder));
        }
    }

    /** Replaces a file in one step, with one that only its owner can read. */
    public void write(Path file, String text) throws IOException {
        Path aside = Files.createTempFile(file.getParent(), "writing", null);
        try {
            Files.writeString(aside, text, StandardOpenOption.WRITE, StandardOpenOption.SYNC);
            Files.move(aside, file, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(aside);
        }
    }

    public List<String> lastLines(String name, int count) throws IOException {
        if (!Files.exists(log(name))) {
            return List.of();
        }
        try (RandomAccessFile file = new RandomAccessFile(log(name).toFile(), "r")) {
            byte[] tail = new byte[(int) Math.min(file.length(), TAIL_BYTES)];
            file.seek(file.length() - tail.length);
            file.readFully(tail);
            List<String> lines = new String(tail, UTF_8).lines().toList();
            return lines.subList(Math.max(0, lines.size() - Math.max(0, count)), lines.size());
        }
    }
}
