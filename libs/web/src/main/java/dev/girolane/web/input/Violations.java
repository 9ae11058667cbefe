package dev.girolane.web.input;

import dev.girolane.runtime.ProblemBody.Fault;
import dev.girolane.runtime.ProblemBody.FieldError;
import jakarta.validation.ConstraintViolation;
import jakarta.validation.constraints.DecimalMax;
import jakarta.validation.constraints.Email;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.NotEmpty;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Positive;
import jakarta.validation.constraints.PositiveOrZero;
import jakarta.validation.constraints.Size;
import java.lang.annotation.Annotation;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** Gives a broken constraint its code and its limits. */
final class Violations {
    private Violations() {}

    static FieldError describe(String field, ConstraintViolation<?> violation) {
        Annotation rule = violation.getConstraintDescriptor().getAnnotation();
        String message = violation.getMessage();
        if (rule instanceof Size size) {
            return new FieldError(field, message, Fault.WRONG_LENGTH, (long) size.min(), (long) size.max());
        }
        Long least = least(rule);
        Long most = most(rule);
        return new FieldError(
                field,
                message,
                least != null ? Fault.TOO_SMALL : most != null ? Fault.TOO_LARGE : faultOf(rule),
                least,
                most);
    }

    private static @Nullable Long least(Annotation rule) {
        if (rule instanceof Min min) {
            return min.value();
        }
        if (rule instanceof Positive) {
            return 1L;
        }
        return rule instanceof PositiveOrZero ? Long.valueOf(0) : null;
    }

    private static @Nullable Long most(Annotation rule) {
        if (rule instanceof Max max) {
            return max.value();
        }
        return rule instanceof DecimalMax max ? Long.valueOf(new BigDecimal(max.value()).longValue()) : null;
    }

    private static Fault faultOf(Annotation rule) {
        if (rule instanceof NotNull || rule instanceof NotBlank || rule instanceof NotEmpty) {
            return Fault.REQUIRED;
        }
        if (rule instanceof Email) {
            return Fault.NOT_AN_EMAIL;
        }
        return rule instanceof WebUrl ? Fault.NOT_A_URL : Fault.INVALID;
    }
}
