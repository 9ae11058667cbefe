package dev.girolane.orders.compat.walletapp;

import static com.fasterxml.jackson.annotation.JsonInclude.Include.NON_EMPTY;
import static com.fasterxml.jackson.annotation.JsonInclude.Include.NON_NULL;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.girolane.model.order.Bill;
import dev.girolane.model.order.CatalogueId;
import dev.girolane.model.order.OrderId;
import dev.girolane.model.order.PromotionCodeView;
import dev.girolane.money.Money;
import dev.girolane.orders.catalogue.Entry;
import dev.girolane.orders.catalogue.Location;
import dev.girolane.orders.catalogue.Product;
import dev.girolane.orders.catalogue.Scanner;
import dev.girolane.orders.promotion.Code;
import dev.girolane.orders.promotion.Sale;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Currency;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jilt.Builder;
import org.jilt.BuilderStyle;
import org.jspecify.annotations.Nullable;

/** What scanners are told. Amounts are decimal strings, and times are in UTC with no zone. */
public final class CodeAnswers {
    private static final DateTimeFormatter TIME =
            DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss", Locale.ROOT).withZone(ZoneOffset.UTC);

    private CodeAnswers() {}

    public record Refusal(
            boolean success,
            String message,
            String code,
            @JsonInclude(NON_EMPTY) Map<String, List<String>> errors) {}

    @Schema(name = "WalletAppGenerated")
    public record Generated(boolean success, String message, NewCode data) {}

    @Schema(name = "WalletAppGeneratedCode")
    @Builder(style = BuilderStyle.STAGED)
    public record NewCode(
            String code,
            @Nullable String checkoutUrl,
            OrderId orderId,
            @Nullable String email,
            @Nullable String customerIdentifier,
            @Nullable Long userId,
            @Nullable Long externalUserId,
            Sold product,
            Titled location,
            Due bijbetaling,
            @Nullable String expirationDate) {}

    public record Sold(long id, String title, String originalPrice) {}

    public record Titled(long id, String title) {}

    public record Due(String amount, BigDecimal discountPercentage, Currency currency) {}

    @Schema(name = "WalletAppChecked")
    public record Checked(boolean success, CodeState data) {}

    @Schema(name = "WalletAppCode")
    public record CodeState(
            String code,
            Flags status,
            Dates dates,
            User user,
            @Nullable Site redemptionLocation,
            @JsonInclude(NON_NULL) @Nullable String qrImageUrl,
            Surcharge bijbetaling) {}

    public record Flags(boolean activated, boolean redeemed, boolean paid) {}

    public record Dates(
            @Nullable String createdAt,
            @Nullable String activationDate,
            @Nullable String redeemedAt,
            @Nullable String expirationDate) {}

    @Schema(name = "WalletAppUser")
    public record User(@Nullable String email, @Nullable String externalIdentifier) {}

    public record Site(long id, String title, String address) {}

    public record Surcharge(
            boolean required,
            String amount,
            boolean paid,
            @Nullable String paidAt) {}

    @Schema(name = "WalletAppFound")
    public record Found(boolean success, String message, CodeList data) {}

    public record CodeList(
            @JsonInclude(NON_NULL) @Nullable String email,
            @JsonInclude(NON_NULL) @Nullable String customerIdentifier,
            int totalCodes,
            List<Listed> codes) {}

    public record Listed(
            String code, Flags status, Dates dates, Sites locations, Priced product, Surcharge bijbetaling) {}

    public record Sites(
            @Nullable Site activationLocation, @Nullable Site redemptionLocation) {}

    public record Priced(long id, String title, String price) {}

    /** The products and locations that some codes name. */
    record Referenced(Map<CatalogueId, Entry<Product>> products, Map<CatalogueId, Entry<Location>> locations) {
        Entry<Product> productOf(Code code) {
            return requireNonNull(products.get(code.view().productId()));
        }

        @Nullable
        Site site(@Nullable CatalogueId id) {
            Entry<Location> location = id == null ? null : locations.get(id);
            return location == null
                    ? null
                    : new Site(
                            location.number(),
                            location.fields().name(),
                            location.fields().address());
        }
    }

    static Generated generated(Sale sale, Code code, @Nullable String checkoutUrl) {
        Bill bill = code.view().bill();
        return new Generated(
                true,
                "Bijbetaling payment created successfully",
                NewCodeBuilder.newCode()
                        .code(code.text())
                        .orderId(code.view().id())
                        .product(new Sold(
                                sale.product().number(),
                                sale.product().fields().name(),
                                decimal(bill, bill.subtotal())))
                        .location(new Titled(
                                sale.location().number(),
                                sale.location().fields().name()))
                        .bijbetaling(new Due(
                                decimal(bill, bill.total()),
                                sale.scanner().fields().discountPercent(),
                                bill.currency()))
                        .checkoutUrl(checkoutUrl)
                        .email(sale.email())
                        .customerIdentifier(sale.identifier())
                        .userId(idOf(code.user()))
                        .externalUserId(idOf(code.externalUser()))
                        .expirationDate(time(code.view().expiresAt()))
                        .build());
    }

    static Checked checked(Code code, Referenced named, Scanner scanner, String publicUrl) {
        PromotionCodeView view = code.view();
        String image = scanner.responseType() == Scanner.ResponseType.SCAN
                ? "/qrcode/" + code.text()
                : "/barcode/"
                        + Optional.ofNullable(named.productOf(code).fields().cashRegisterColumn())
                                .or(() -> scanner.referenceIn(view.promotionId()))
                                .orElse(code.text());
        return new Checked(
                true,
                new CodeState(
                        code.text(),
                        flags(view),
                        dates(view),
                        new User(nameOf(code.user()), nameOf(code.externalUser())),
                        named.site(view.redemptionLocationId()),
                        view.status() == PromotionCodeView.Status.ACTIVE ? publicUrl + image : null,
                        surcharge(view)));
    }

    static Found found(@Nullable String email, @Nullable String identifier, List<Code> codes, Referenced named) {
        String message = !codes.isEmpty()
                ? "Codes retrieved successfully"
                : "No codes found for this " + (email == null ? "customer identifier" : "email");
        return new Found(
                true,
                message,
                new CodeList(
                        email,
                        identifier,
                        codes.size(),
                        codes.stream().map(code -> listed(code, named)).toList()));
    }

    private static Listed listed(Code code, Referenced named) {
        PromotionCodeView view = code.view();
        Bill bill = view.bill();
        return new Listed(
                code.text(),
                flags(view),
                dates(view),
                new Sites(
                        view.activatedAt() == null ? null : named.site(view.locationId()),
                        named.site(view.redemptionLocationId())),
                new Priced(named.productOf(code).number(), bill.lines().get(0).name(), decimal(bill, bill.subtotal())),
                surcharge(view));
    }

    private static Flags flags(PromotionCodeView code) {
        return new Flags(code.activatedAt() != null, code.redeemedAt() != null, code.activatedAt() != null);
    }

    private static Dates dates(PromotionCodeView code) {
        return new Dates(
                time(code.createdAt()), time(code.activatedAt()), time(code.redeemedAt()), time(code.expiresAt()));
    }

    private static Surcharge surcharge(PromotionCodeView code) {
        boolean required = code.paymentId() != null;
        return new Surcharge(
                required,
                decimal(code.bill(), code.bill().total()),
                code.activatedAt() != null,
                required ? time(code.activatedAt()) : null);
    }

    private static String decimal(Bill bill, long amount) {
        return new Money(amount, bill.currency()).toDecimal().toPlainString();
    }

    private static @Nullable String time(@Nullable Instant time) {
        return time == null ? null : TIME.format(time);
    }

    private static @Nullable Long idOf(Code.@Nullable Holder holder) {
        return holder == null ? null : holder.id();
    }

    private static @Nullable String nameOf(Code.@Nullable Holder holder) {
        return holder == null ? null : holder.name();
    }
}
