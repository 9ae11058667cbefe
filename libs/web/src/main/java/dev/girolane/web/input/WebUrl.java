package dev.girolane.web.input;

import dev.girolane.runtime.Platform;
import jakarta.inject.Provider;
import jakarta.inject.Singleton;
import jakarta.validation.Constraint;
import jakarta.validation.ConstraintValidator;
import jakarta.validation.ConstraintValidatorContext;
import jakarta.validation.Payload;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import java.net.URI;
import java.net.URISyntaxException;
import org.jspecify.annotations.Nullable;

/** An absolute {@code https} URL with no credentials in it, or an {@code http} one where the operator allows those. */
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.FIELD, ElementType.METHOD, ElementType.PARAMETER})
@Constraint(validatedBy = WebUrl.Check.class)
public @interface WebUrl {
    String message() default "must be an absolute https URL of at most 2048 characters, with no user name in it";

    Class<?>[] groups() default {};

    Class<? extends Payload>[] payload() default {};

    @Singleton
    final class Check implements ConstraintValidator<WebUrl, String> {
        // Validators are made before the settings are read.
        private final Provider<Platform> platform;

        Check(Provider<Platform> platform) {
            this.platform = platform;
        }

        @Override
        public boolean isValid(@Nullable String value, ConstraintValidatorContext context) {
            if (value == null) {
                return true;
            }
            try {
                URI url = new URI(value.strip());
                boolean web = "https".equalsIgnoreCase(url.getScheme())
                        || (platform.get().allowHttp() && "http".equalsIgnoreCase(url.getScheme()));
                return web
                        && url.getHost() != null
                        && url.getRawUserInfo() == null
                        && url.getPort() <= 65_535
                        && value.length() <= 2048;
            } catch (URISyntaxException malformed) {
                return false;
            }
        }
    }
}
