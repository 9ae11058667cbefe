package dev.girolane.web.input;

import dev.girolane.model.PostalAddress;
import jakarta.validation.Constraint;
import jakarta.validation.ConstraintValidator;
import jakarta.validation.ConstraintValidatorContext;
import jakarta.validation.Payload;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.jspecify.annotations.Nullable;

/** Requires a text that {@link PostalAddress} takes as its town. */
@Target({ElementType.FIELD, ElementType.PARAMETER})
@Retention(RetentionPolicy.RUNTIME)
@Constraint(validatedBy = Town.Check.class)
public @interface Town {
    String message() default "must name a town, in letters that have a Latin spelling";

    Class<?>[] groups() default {};

    Class<? extends Payload>[] payload() default {};

    final class Check implements ConstraintValidator<Town, String> {
        @Override
        public boolean isValid(@Nullable String town, ConstraintValidatorContext context) {
            // A town that is missing or too long is reported by its other constraints.
            return town == null || town.length() > PostalAddress.LONGEST_TOWN || PostalAddress.isTown(town);
        }
    }
}
