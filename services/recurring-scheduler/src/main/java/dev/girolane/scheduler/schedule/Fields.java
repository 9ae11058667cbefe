package dev.girolane.scheduler.schedule;

import static java.util.Objects.requireNonNullElse;

import dev.girolane.model.payment.PaymentView;
import dev.girolane.model.schedule.ScheduleView;
import dev.girolane.money.Money;
import jakarta.validation.constraints.Email;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Pattern;
import jakarta.validation.constraints.Positive;
import jakarta.validation.constraints.PositiveOrZero;
import jakarta.validation.constraints.Size;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** Parts that several requests have, and how they are read. */
public final class Fields {
    public static final String PHONE = "\\+[1-9][0-9]{6,14}";
    public static final String NOT_A_PHONE = "must be a number with its country code, such as +4712345678";
    static final String LOCALE = "\\s*[A-Za-z]{2,3}([-_][A-Za-z0-9]{2,8}){0,3}\\s*";
    static final String NOT_A_LOCALE = "must be a language tag, such as de or de-AT";

    private Fields() {}

    public record NewScheduleCustomer(
            @Nullable @Size(max = 255) String name,
            @Nullable @Email @Size(max = 254) String email,

            @Nullable @Pattern(regexp = PHONE, message = NOT_A_PHONE)
            String phone) {
        public NewScheduleCustomer {
            email = stripped(email);
            phone = dialled(phone);
        }

        ScheduleView.Customer toCustomer() {
            return new ScheduleView.Customer(name, email, phone);
        }

        @Override
        public String toString() {
            return "NewScheduleCustomer[hidden]";
        }
    }

    public record NewScheduleItem(
            @NotBlank @Size(max = 255) String name,

            @Schema(description = "1 by default.") @Nullable @Positive @Max(1_000_000)
            Integer quantity,

            @NotNull @PositiveOrZero @Max(Money.MAX_PAYMENT_MINOR_UNITS)
            Long unitAmount) {}

    /** A blank value is none. */
    public static @Nullable String stripped(@Nullable String text) {
        return text == null || text.isBlank() ? null : text.strip();
    }

    /** Takes a number as people write it, such as 0044 (0)20 7946-0000. */
    public static @Nullable String dialled(@Nullable String phone) {
        return phone == null || phone.isBlank()
                ? null
                : phone.replace("(0)", "").replaceAll("[\\h().-]", "").replaceFirst("^00", "+");
    }

    static List<PaymentView.Item> items(List<NewScheduleItem> items) {
        return items.stream()
                .map(item ->
                        new PaymentView.Item(item.name(), requireNonNullElse(item.quantity(), 1), item.unitAmount()))
                .toList();
    }

    static String languageTag(String locale) {
        return locale.strip().replace('_', '-');
    }
}
