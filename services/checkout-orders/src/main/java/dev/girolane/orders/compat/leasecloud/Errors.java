package dev.girolane.orders.compat.leasecloud;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.girolane.orders.financing.rules.FinancedOrder;
import dev.girolane.runtime.ProblemBody;
import dev.girolane.web.problem.Problem;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Refusals in LeaseCloud's form. */
final class Errors {
    private static final Pattern AFTER_UNDERSCORE = Pattern.compile("_(.)");

    record Body(Refusal error) {}

    record Refusal(
            String code,
            String message,

            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            List<Fault> fields) {}

    record Fault(String title, String message, String field) {}

    private Errors() {}

    static Response of(Problem problem) {
        boolean invalid = problem.status() == 422;
        Refusal refusal = invalid
                ? new Refusal("InvalidOrder", "Validation error", faults(problem))
                : new Refusal(codeOf(problem), problem.detail(), null);
        return Response.status(invalid ? 400 : problem.status())
                .type(MediaType.APPLICATION_JSON_TYPE)
                .entity(new Body(refusal))
                .build();
    }

    private static String codeOf(Problem problem) {
        return problem.code().equals(FinancedOrder.TOO_LATE)
                ? "OrderCantBeModified"
                : problem.status() == 401 ? "Unauthorized" : camelCase("_" + problem.code());
    }

    /** A field of the wrong type is also found to be missing, under its Java name. The first is the real fault. */
    private static List<Fault> faults(Problem problem) {
        Map<String, Fault> byField = new TreeMap<>();
        for (ProblemBody.FieldError error : problem.errors()) {
            String field = camelCase(error.field().replaceFirst("(^|[._])vat$", "$1VAT"));
            if (error.message().startsWith("is required")) {
                byField.putIfAbsent(field, new Fault("notNull Violation", field + " cannot be null", field));
            } else {
                byField.put(field, new Fault("Validation error", field + " " + error.message(), field));
            }
        }
        return List.copyOf(byField.values());
    }

    private static String camelCase(String snakeCase) {
        return AFTER_UNDERSCORE
                .matcher(snakeCase)
                .replaceAll(found -> Matcher.quoteReplacement(found.group(1).toUpperCase(Locale.ROOT)));
    }
}
