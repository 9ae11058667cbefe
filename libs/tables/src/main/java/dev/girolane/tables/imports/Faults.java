package dev.girolane.tables.imports;

import dev.girolane.model.customer.CustomerRows;
import dev.girolane.runtime.ProblemBody.FieldError;
import dev.girolane.web.problem.Problem;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.stream.Stream;

/** What is wrong with a file's rows, and what is worth knowing although it stops nothing. */
public final class Faults {
    private static final int MOST_NAMED = 1_000;

    private final PriorityQueue<CustomerRows.Fault> first = new PriorityQueue<>(
            Comparator.comparingLong(CustomerRows.Fault::line).reversed());
    private final Set<String> warnings = new LinkedHashSet<>();
    private int unnamed;

    /** @param message goes on from "line 7" */
    public void add(long line, String message) {
        first.add(new CustomerRows.Fault(line, message));
        if (first.size() > MOST_NAMED) {
            first.remove();
            unnamed++;
        }
    }

    public void warn(String warning) {
        warnings.add(warning);
    }

    public List<String> warnings() {
        return List.copyOf(warnings);
    }

    public List<CustomerRows.Fault> named() {
        return first.stream()
                .sorted(Comparator.comparingLong(CustomerRows.Fault::line).thenComparing(CustomerRows.Fault::message))
                .toList();
    }

    public void refuseAny() {
        if (!first.isEmpty()) {
            Stream<FieldError> rest = unnamed == 0
                    ? Stream.empty()
                    : Stream.of(new FieldError("file", "has " + unnamed + " more faults in later lines"));
            throw Problem.invalid(Stream.concat(
                            named().stream().map(fault -> new FieldError("line " + fault.line(), fault.message())),
                            rest)
                    .toList());
        }
    }
}
