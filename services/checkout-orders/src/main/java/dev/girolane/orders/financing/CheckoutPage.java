package dev.girolane.orders.financing;

import dev.girolane.model.json.Json;
import dev.girolane.model.order.FinancedOrderView;
import dev.girolane.model.order.FinancedOrderView.Item;
import dev.girolane.model.order.FinancedOrderView.Lease;
import dev.girolane.money.Money;
import dev.girolane.orders.financing.ApplicationForm.Part;
import dev.girolane.orders.financing.rules.Cart;
import dev.girolane.orders.financing.rules.FinancedOrder;
import dev.girolane.runtime.language.Phrasebook;
import dev.girolane.runtime.language.Words;
import dev.girolane.web.page.Urls;
import io.vertx.ext.web.RoutingContext;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** All that the checkout's templates show. */
public final class CheckoutPage {
    static final Phrasebook PHRASES = new Phrasebook(CheckoutPage.class);

    private static final Set<String> OWN_FAULTS = Set.of("org_number", "email", "phone");

    private final FinancedOrder order;
    private final String path;
    private final ApplicationForm form;
    private final Set<String> faults;
    private final Words words;

    public record Line(String name, String amount, boolean bundled) {}

    public record Term(int months, String monthly, boolean chosen) {}

    public record Input(
            String name,
            String label,
            String type,
            String autocomplete,
            String value,
            boolean required,
            boolean wide,
            @Nullable String fault) {}

    CheckoutPage(RoutingContext http, FinancedOrder order, String token, ApplicationForm form, Set<String> faults) {
        this.order = order;
        this.path = "/financing/" + token;
        this.form = form;
        this.faults = faults;
        this.words = PHRASES.choose(List.of(order.cart().locale()), http);
    }

    public String say(String key) {
        return words.say(key);
    }

    public String language() {
        return words.language().code();
    }

    public String path() {
        return path;
    }

    public Cart cart() {
        return order.cart();
    }

    public FinancedOrderView order() {
        return order.view();
    }

    public String initial() {
        String name = cart().partner().name();
        return name.substring(0, name.offsetByCodePoints(0, 1)).toUpperCase(words.locale());
    }

    public String confirmationUrl() {
        return Urls.withParameter(
                        cart().partner().confirmation(),
                        "leasecloud_order_id",
                        order.header().id().value())
                .toString();
    }

    public String money(long amount) {
        return words.amount(new Money(amount, cart().amounts().currency()));
    }

    public String instalment(Lease lease) {
        return money(lease.monthlyAmount() + lease.monthlyVat());
    }

    public String allInstalments(Lease lease) {
        return money((lease.monthlyAmount() + lease.monthlyVat()) * lease.months());
    }

    /** A bundle comes before its parts, wherever the shop listed them. */
    public List<Line> lines() {
        Map<String, List<Item>> groups = new LinkedHashMap<>();
        cart().items()
                .forEach(item -> groups.computeIfAbsent(
                                item.bundleId() == null ? "item " + groups.size() : "bundle " + item.bundleId(),
                                key -> new ArrayList<>())
                        .add(item));
        List<Line> lines = new ArrayList<>();
        for (List<Item> group : groups.values()) {
            group.sort(Comparator.comparing(item -> item.totalAmount() == 0));
            for (int i = 0; i < group.size(); i++) {
                Item item = group.get(i);
                lines.add(new Line(
                        (item.quantity() == 1 ? "" : item.quantity() + " × ") + item.name(),
                        i == 0 ? money(item.totalAmount()) : say("included"),
                        i > 0));
            }
        }
        return lines;
    }

    public List<Term> terms(List<Lease> leases) {
        boolean anyChosen = leases.stream().anyMatch(this::isChosen);
        return leases.stream()
                .map(lease -> new Term(
                        lease.months(),
                        money(lease.monthlyAmount()),
                        anyChosen ? isChosen(lease) : lease.equals(leases.get(0))))
                .toList();
    }

    public List<Input> billing() {
        List<Input> inputs = new ArrayList<>(address(ApplicationForm.BILLING));
        inputs.add(0, input(ApplicationForm.ORG_NUMBER, ApplicationForm.ORG_NUMBER, "text", "off", true));
        return inputs;
    }

    public List<Input> shipping() {
        return address(ApplicationForm.SHIPPING);
    }

    public boolean shipsElsewhere() {
        return form.shipsElsewhere();
    }

    boolean isChosen(Lease lease) {
        return form.get("months").equals(String.valueOf(lease.months()));
    }

    private List<Input> address(String prefix) {
        // The delivery address may be hidden, and a browser refuses a form whose hidden field is required.
        return Stream.of(Part.values())
                .sorted(Comparator.comparing(part -> part != Part.COMPANY))
                .map(part -> input(
                        prefix + Json.name(part),
                        Json.name(part),
                        part.type,
                        prefix.replace('_', ' ') + part.autocomplete,
                        prefix.equals(ApplicationForm.BILLING) && part != Part.ADDRESS2))
                .toList();
    }

    private Input input(String name, String key, String type, String autocomplete, boolean required) {
        String fault = !faults.contains(name) ? null : say(OWN_FAULTS.contains(key) ? "bad_" + key : "bad_text");
        return new Input(
                name,
                say(key),
                type,
                autocomplete,
                form.get(name),
                required,
                Set.of("org_number", "company", "address", "address2").contains(key),
                fault);
    }
}
