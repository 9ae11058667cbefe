package dev.girolane.launcher.client;

import dev.girolane.bench.Api;
import dev.girolane.launcher.data.Credentials;
import dev.girolane.launcher.data.DataDirectory;
import dev.girolane.model.Mode;
import dev.girolane.model.id.AccountId;
import dev.girolane.model.json.Json;
import dev.girolane.servers.ServerException;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Currency;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A small example of all that orders need, in the sandbox. {@code orders.json} names it, and marks it as made. */
public final class ExampleCatalogue {
    private static final Currency AUD = Currency.getInstance("AUD");
    private static final Currency NZD = Currency.getInstance("NZD");

    private final AccountId account;
    private final Api merchant;
    private final Api operator;

    record NewEntry(String name) {}

    record Product(
            String name,
            long unitAmount,
            String currency,
            int taxPercent,
            @Nullable String cashRegisterColumn) {}

    record Location(String name, String address) {}

    record NewKey(Mode mode, String name, List<String> scopes) {}

    record Key(String id, String secret) {}

    record Scanner(String name, String apiKeyId, int discountPercent, String locationId) {}

    record Price(Currency currency, long unitAmount, long retailAmount) {}

    record PartnerProduct(
            String name,
            String type,
            @Nullable String billingCycle,
            List<Price> prices,
            boolean perEmployee,
            int maxExtraCompanies) {}

    record Offer(String name, int discountPercent) {}

    record PartnerTerms(
            String implementationProductId, boolean perEmployeePricing, int perEmployeeMinimum, Offer welcomeOffer) {}

    record NewTariff(int months, BigDecimal monthlyPercent) {}

    record Made(String id, long number, @Nullable String identifier) {}

    record Examples(String shopId, List<String> productIds, Scanning promotionCodes) {}

    record Scanning(
            String deviceToken,
            AccountId organizationIdentifier,
            @Nullable String promotionIdentifier,
            long productId,
            long locationId) {}

    public ExampleCatalogue(Credentials credentials) {
        this.account = credentials.merchant().id();
        this.merchant = new Api(credentials.baseUrl(), credentials.merchant().apiKey());
        this.operator = new Api(credentials.baseUrl(), credentials.operator().apiKey());
    }

    public void ensure(DataDirectory data) throws IOException {
        Path file = data.root().resolve("orders.json");
        if (Files.exists(file)) {
            return;
        }
        try {
            addPartnerProducts();
            Map.of(12, "9.1", 24, "4.85", 36, "3.4")
                    .forEach((months, percent) -> add(
                            operator,
                            "financing-tariffs",
                            "" + months,
                            new NewTariff(months, new BigDecimal(percent))));
            data.write(file, Json.MAPPER.writerWithDefaultPrettyPrinter().writeValueAsString(addMerchants()) + "\n");
        } catch (ServerException refused) {
            // In older data the example keys may have been revoked, which is no reason not to start.
            System.out.println("The example catalogue was not made: " + refused.getMessage());
        }
    }

    private Examples addMerchants() {
        Made wash = add(merchant, "products", "wash", new Product("Premium car wash", 2_066, "EUR", 21, "12345"));
        Made cloth = add(merchant, "products", "cloth", new Product("Microfibre cloth", 400, "EUR", 21, null));
        Made location = add(merchant, "locations", "harbour", new Location("Harbour car wash", "Kade 1, Rotterdam"));
        Key key = merchant.postOnce(
                        "launcher-device-token",
                        "/v1/accounts/" + account + "/api-keys",
                        new NewKey(Mode.SANDBOX, "Example scanner", List.of("promotion_codes.write")))
                .as(Key.class);
        add(merchant, "scanners", "entrance", new Scanner("Example scanner", key.id(), 20, location.id()));
        Made promotion = add(merchant, "promotions", "spring", new NewEntry("Spring wash"));
        return new Examples(
                add(merchant, "shops", "web", new NewEntry("Example web shop")).id(),
                List.of(wash.id(), cloth.id()),
                new Scanning(key.secret(), account, promotion.identifier(), wash.number(), location.number()));
    }

    private void addPartnerProducts() {
        for (String cycle : List.of("monthly", "annual")) {
            long months = cycle.equals("annual") ? 10 : 1;
            addPartnerProduct(
                    new PartnerProduct("Payroll, " + cycle, "subscription", cycle, prices(4_000 * months), false, 5));
            addPartnerProduct(
                    new PartnerProduct("Timesheets, " + cycle, "add_on", cycle, prices(1_200 * months), false, 0));
            addPartnerProduct(new PartnerProduct(
                    "Extra company, " + cycle, "extra_company", cycle, prices(800 * months), false, 0));
        }
        addPartnerProduct(new PartnerProduct(
                "Payroll for each employee, monthly", "subscription", "monthly", prices(400), true, 0));
        Made implementation = addPartnerProduct(
                new PartnerProduct("Implementation", "implementation", null, prices(12_000), false, 0));
        add(
                operator,
                "partner-terms",
                "everyone",
                new PartnerTerms(implementation.id(), true, 5, new Offer("Welcome offer", 10)));
    }

    private Made addPartnerProduct(PartnerProduct product) {
        return add(operator, "partner-products", product.name(), product);
    }

    private static List<Price> prices(long cents) {
        return List.of(new Price(AUD, cents, cents * 5 / 4), new Price(NZD, cents * 11 / 10, cents * 11 / 8));
    }

    private static Made add(Api owner, String kind, String name, Record fields) {
        return owner.postOnce("launcher-" + kind + "-" + name, "/v1/" + kind, fields)
                .as(Made.class);
    }
}
