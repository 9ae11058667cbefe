package dev.girolane.portal.api;

import dev.girolane.runtime.ProblemBody;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What was asked was not done, and the user is to be told why. It holds no words for them: those are chosen by its code. */
public final class Refused extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final int status;
    private final String code;
    private final transient List<Flaw> flaws;
    private final transient List<String> values;
    private final @Nullable String detail;

    private Refused(int status, String code, List<Flaw> flaws, List<String> values, @Nullable String detail) {
        super(code, null, false, false);
        this.status = status;
        this.code = code;
        this.flaws = flaws;
        this.values = values;
        this.detail = detail;
    }

    /** @param values go into the phrase {@code refused.<code>} */
    public static Refused because(int status, String code, String... values) {
        return new Refused(status, code, List.of(), List.of(values), null);
    }

    public static Refused field(String name, Flaw.Kind kind) {
        return of(new Flaw(name, kind, null, null, null));
    }

    public static Refused of(Flaw flaw) {
        return new Refused(422, "validation_failed", List.of(flaw), List.of(), null);
    }

    public static Refused of(ProblemBody problem) {
        List<Flaw> flaws = Stream.ofNullable(problem.errors())
                .flatMap(List::stream)
                .map(Flaw::of)
                .toList();
        return new Refused(problem.status(), problem.code(), flaws, List.of(), problem.detail());
    }

    public static Refused notFound() {
        return because(404, "not_found");
    }

    /** For a form that calls one of the API's fields something else. */
    public Refused renaming(String field, String own) {
        return new Refused(
                status,
                code,
                flaws.stream()
                        .map(flaw -> flaw.field().equals(field)
                                ? new Flaw(own, flaw.kind(), flaw.min(), flaw.max(), flaw.message())
                                : flaw)
                        .toList(),
                values,
                detail);
    }

    public int status() {
        return status;
    }

    public String code() {
        return code;
    }

    public List<Flaw> flaws() {
        return flaws;
    }

    public List<String> values() {
        return values;
    }

    /** What the API said, in English and in its own terms. */
    public @Nullable String detail() {
        return detail;
    }

    /** Whether a service did not answer, as opposed to saying no. */
    public boolean isOutage() {
        return status >= 500;
    }
}
