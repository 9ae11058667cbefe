package dev.girolane.portal.page;

import static dev.girolane.portal.language.Phrases.say;
import static java.util.Objects.requireNonNull;

import dev.girolane.model.account.AccountType;
import dev.girolane.model.statement.Author;
import dev.girolane.money.Iban;
import dev.girolane.portal.api.Api;
import dev.girolane.portal.api.Refused;
import dev.girolane.portal.api.Route;
import dev.girolane.runtime.PortalClient;
import jakarta.enterprise.context.RequestScoped;
import jakarta.inject.Named;
import java.util.Currency;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What people and things are called, for templates as {@code cdi:names}. Each is asked for once in a request. */
@Named
@RequestScoped
public class Names {
    private static final String ID = "[a-z]+_[0-9a-z]{31}";

    private static final Map<String, Kind> WITH_AMOUNTS = Map.of(
            "pay",
            new Kind("payments", "payment"),
            "re",
            new Kind("refunds", "refund"),
            "po",
            new Kind("payouts", "payout"),
            "sch",
            new Kind("schedules", "schedule"),
            "ord",
            new Kind("shop-orders", "order"));

    private final Api api;
    private final Frame frame;
    private final Map<String, String> known = new HashMap<>();
    private final Set<String> listed = new HashSet<>();

    private record Kind(String route, String word) {}

    /** The fields by which the API's objects are named. Each kind has some of them. */
    record Labels(
            String id,
            @Nullable String name,
            @Nullable String email,
            @Nullable Iban iban,
            @Nullable String url,
            @Nullable String reference,
            @Nullable String description,
            @Nullable String lastFour,
            @Nullable Long amount,
            @Nullable Currency currency) {
        Optional<String> best() {
            return // An order's payment has the order's id as its reference.
            Stream.of(name, email, iban == null ? null : iban.printed(), url, reference, description)
                    .filter(label -> label != null && !label.isBlank() && !label.matches(ID))
                    .findFirst()
                    .or(() -> Optional.ofNullable(lastFour).map(end -> say("key_ending_in", end)));
        }
    }

    Names(Api api, Frame frame) {
        this.api = api;
        this.frame = frame;
    }

    /** The shortened id, for what has no name or what the user may not see. */
    public String of(@Nullable Object object) {
        String id = Objects.toString(object, "");
        if (!id.matches(ID)) {
            return Formats.text(object);
        }
        if (id.equals(PortalClient.ID)) {
            return say("the_portal");
        }
        if (!known.containsKey(id)) {
            String kind = id.substring(0, id.indexOf('_'));
            lookUp(kind, id);
            known.putIfAbsent(id, kind.equals("user") ? say("not_on_the_team") : Formats.shortId(id));
        }
        return requireNonNull(known.get(id));
    }

    /** Who did something: a person, or else a key or a client. Of another account the user sees only their own colleagues. */
    public String author(@Nullable String account, @Nullable String user, @Nullable String credential) {
        if (account == null) {
            return say("the_installer");
        }
        if (!account.equals(frame.accountId())
                && !(user != null && account.equals(frame.me().user().accountId()))) {
            return say("the_operator_or_a_reseller");
        }
        return of(user != null ? user : credential);
    }

    /** An author whom the books name. */
    public String author(@Nullable Author author) {
        return author == null ? Formats.text(null) : author.email() != null ? author.email() : of(author.credential());
    }

    private void lookUp(String kind, String id) {
        try {
            if (kind.equals("acct")) {
                learn(api.at("accounts", id).as(null).get(Labels.class));
            } else if (kind.equals("cus")) {
                lookUpCustomer(id);
            } else if (WITH_AMOUNTS.containsKey(kind)) {
                lookUp(requireNonNull(WITH_AMOUNTS.get(kind)), id);
            } else if (listed.add(kind)) {
                listsOf(kind).forEach(list -> list.all(Labels.class).forEach(this::learn));
            }
        } catch (Refused hidden) {
            known.putIfAbsent(id, Formats.shortId(id));
        }
    }

    /** Only its own merchant may read one, and a request that fails would show among the account's API errors. */
    private void lookUp(Kind kind, String id) {
        if (frame.me().accountType() == AccountType.MERCHANT) {
            Labels object = api.at(kind.route(), id).get(Labels.class);
            known.put(
                    id,
                    object.best()
                            .orElseGet(() -> say(
                                    "kind_of_amount",
                                    Formats.words(kind.word()),
                                    Formats.money(object.amount(), requireNonNull(object.currency())))));
        }
    }

    private void lookUpCustomer(String id) {
        if (!frame.isOperator()) {
            learn(api.at("customers", id).get(Labels.class));
        }
    }

    private List<Route> listsOf(String kind) {
        return switch (kind) {
            case "user" ->
                frame.isActing()
                        ? List.of(api.shared("users"), api.shared("users").as(null))
                        : List.of(api.shared("users"));
            case "key" -> List.of(api.shared("accounts", frame.accountId(), "api-keys"));
            case "pacc" -> List.of(api.shared("accounts", frame.accountId(), "payout-accounts"));
            case "client" -> List.of(api.shared("oauth-clients"));
            case "plan" -> List.of(api.shared("fee-plans").as(null));
            case "coll" -> List.of(api.at("collection-accounts"));
            case "we" -> List.of(api.at("webhook-endpoints"));
            case "prod" -> List.of(api.at("products"));
            case "shop" -> List.of(api.at("shops"));
            case "loc" -> List.of(api.at("locations"));
            case "scan" -> List.of(api.at("scanners"));
            case "pprod" -> List.of(api.at("partner-products"));
            default -> List.of();
        };
    }

    private void learn(Labels object) {
        object.best().ifPresent(name -> known.put(object.id(), name));
    }
}
