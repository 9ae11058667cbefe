package dev.girolane.web.problem;

import dev.girolane.runtime.ProblemBody;
import dev.girolane.runtime.ProblemBody.FieldError;
import java.util.List;
import java.util.stream.Collectors;

/** A refusal that the caller is told about. Throwing one inside a transaction undoes it. */
public final class Problem extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final int status;
    private final String code;
    private final String detail;
    private final transient List<FieldError> errors;

    public Problem(int status, String code, String detail) {
        this(status, code, detail, List.of());
    }

    private Problem(int status, String code, String detail, List<FieldError> errors) {
        super(code, null, false, false);
        this.status = status;
        this.code = code;
        this.detail = detail;
        this.errors = errors;
    }

    public static Problem invalid(List<FieldError> errors) {
        String detail = errors.stream()
                .limit(5)
                .map(error -> error.field() + " " + error.message())
                .collect(Collectors.joining("; "));
        return new Problem(422, "validation_failed", detail + ".", List.copyOf(errors));
    }

    public static Problem invalid(String field, String message) {
        return invalid(List.of(new FieldError(field, message)));
    }

    /** For a number above a limit that depends on the request. */
    public static Problem tooLarge(String field, String message, long most) {
        return invalid(List.of(new FieldError(field, message, ProblemBody.Fault.TOO_LARGE, null, most)));
    }

    /** Another tenant's object, or one of the other mode, gets the same 404 as one that does not exist. */
    public static Problem notFound(String what) {
        return new Problem(
                404, "not_found", "There is no such " + what + ". Check the id, and that the key is of the same mode.");
    }

    public static Problem forbidden(String code, String detail) {
        return new Problem(403, code, detail);
    }

    public static Problem conflict(String code, String detail) {
        return new Problem(409, code, detail);
    }

    public static Problem unavailable() {
        return new Problem(
                503, "unavailable", "Part of the platform is not answering. Try again, with the same Idempotency-Key.");
    }

    /** The same refusal under a code that a caller can tell from other bad input. */
    public Problem withCode(String own) {
        return new Problem(status, own, detail, errors);
    }

    public int status() {
        return status;
    }

    public String code() {
        return code;
    }

    public String detail() {
        return detail;
    }

    public List<FieldError> errors() {
        return errors;
    }
}
