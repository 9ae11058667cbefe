package dev.girolane.orders.compat.partner;

import dev.girolane.runtime.ProblemBody;
import dev.girolane.web.problem.Problem;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.util.List;
import java.util.stream.Stream;

/** Errors as the original words them: a sentence, or for 422 a list with the place of each fault. */
final class Refusals {
    record Plain(String detail) {}

    record Invalid(List<Fault> detail) {}

    record Fault(List<String> loc, String msg, String type) {}

    private Refusals() {}

    static Response of(Problem problem, String source) {
        Response.ResponseBuilder response = Response.status(422).type(MediaType.APPLICATION_JSON_TYPE);
        if (problem.code().equals("invalid_json")) {
            return response.entity(new Invalid(List.of(new Fault(List.of(source), problem.detail(), "json_invalid"))))
                    .build();
        }
        if (problem.status() == 422) {
            return response.entity(new Invalid(problem.errors().stream()
                            .map(error -> fault(error, source))
                            .toList()))
                    .build();
        }
        return response.status(problem.status())
                .entity(new Plain(problem.detail()))
                .build();
    }

    private static Fault fault(ProblemBody.FieldError error, String source) {
        // Validation names a field after its Java name, which has no underscore before a digit.
        String field = error.field().replaceFirst("^(billing_address\\.address)([12])$", "$1_$2");
        String type = error.message().startsWith("is required")
                ? "missing"
                : error.message().equals("is not a known field") ? "extra_forbidden" : "value_error";
        return new Fault(
                Stream.concat(Stream.of(source), Stream.of(field.split("[.\\[\\]]+")))
                        .toList(),
                field + " " + error.message(),
                type);
    }
}
