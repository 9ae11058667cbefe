package dev.girolane.bench.ratios;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Comparator;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The processor time that each process and its children had used at one moment. */
public record Usage(long atNanos, Map<String, Long> cpuNanos) {
    private static final Pattern PROPORTIONAL = Pattern.compile("(?m)^Pss: +(\\d+) kB");

    public static Usage of(Map<String, ProcessHandle> processes) {
        Map<String, Long> used = new TreeMap<>();
        processes.forEach((name, process) -> used.put(
                name,
                family(name, process)
                                .mapToLong(one -> one.info()
                                        .totalCpuDuration()
                                        .orElse(Duration.ZERO)
                                        .toNanos())
                                .sum()
                        + (name.equals("postgres") ? endedChildrenNanos(process) : 0)));
        return new Usage(System.nanoTime(), used);
    }

    /** In MiB, with shared pages shared out. Only Linux tells; elsewhere it is 0. */
    public static Map<String, Long> memory(Map<String, ProcessHandle> processes) {
        Map<String, Long> held = new TreeMap<>();
        processes.forEach((name, process) ->
                held.put(name, family(name, process).mapToLong(Usage::kibibytes).sum() / 1024));
        return held;
    }

    /** Each process's share of one core, in percent. */
    public Map<String, Double> percentSince(Usage before) {
        Map<String, Double> shares = new TreeMap<>();
        cpuNanos.forEach((name, used) -> shares.put(
                name,
                100.0 * Math.max(0, used - before.cpuNanos().getOrDefault(name, 0L)) / (atNanos - before.atNanos())));
        return shares;
    }

    public static double total(Map<String, ? extends Number> figures) {
        return figures.values().stream().mapToDouble(Number::doubleValue).sum();
    }

    /** The largest first, without those that would show as 0. */
    public static String listed(Map<String, ? extends Number> figures, int decimals) {
        return figures.entrySet().stream()
                .filter(figure -> figure.getValue().doubleValue() >= 0.5 * Math.pow(10, -decimals))
                .sorted(Comparator.comparingDouble(figure -> -figure.getValue().doubleValue()))
                .map(figure -> figure.getKey() + " "
                        + BigDecimal.valueOf(figure.getValue().doubleValue()).setScale(decimals, RoundingMode.HALF_UP))
                .collect(Collectors.joining(", "));
    }

    /** Only Postgres does its work in children; a launcher's are the other processes. */
    private static Stream<ProcessHandle> family(String name, ProcessHandle process) {
        return name.equals("postgres") ? Stream.concat(Stream.of(process), process.descendants()) : Stream.of(process);
    }

    /** Without this, each session that ends would take its time out of Postgres's sum. Only Linux tells. */
    private static long endedChildrenNanos(ProcessHandle process) {
        try {
            String stat = Files.readString(Path.of("/proc/" + process.pid() + "/stat"));
            String[] afterName = stat.substring(stat.lastIndexOf(')') + 2).split(" ");
            // cutime and cstime, in hundredths of a second.
            return (Long.parseLong(afterName[13]) + Long.parseLong(afterName[14])) * 10_000_000;
        } catch (IOException unknown) {
            return 0;
        }
    }

    private static long kibibytes(ProcessHandle process) {
        try {
            return PROPORTIONAL
                    .matcher(Files.readString(Path.of("/proc/" + process.pid() + "/smaps_rollup")))
                    .results()
                    .mapToLong(found -> Long.parseLong(found.group(1)))
                    .sum();
        } catch (IOException unknown) {
            return 0;
        }
    }
}
