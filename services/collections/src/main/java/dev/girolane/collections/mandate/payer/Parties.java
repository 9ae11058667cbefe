package dev.girolane.collections.mandate.payer;

import dev.girolane.collections.bank.account.CollectionAccount;
import dev.girolane.collections.core.customer.Customer;
import dev.girolane.collections.core.debit.Mandate;
import dev.girolane.collections.mandate.StoredMandate;
import dev.girolane.collections.payin.checkout.MandateText;
import dev.girolane.collections.payin.checkout.Visitor;
import dev.girolane.model.PostalAddress;
import dev.girolane.model.json.Json;
import dev.girolane.runtime.language.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A mandate with its creditor's account and its customer. */
record Parties(StoredMandate stored, CollectionAccount creditor, Customer customer) {
    Mandate mandate() {
        return stored.mandate();
    }

    /** On its own account the merchant is the creditor, and goes by the name that the mandate authorises. */
    String merchant() {
        return creditor.isOwn() || stored.merchantName().isEmpty() ? creditor.holder() : stored.merchantName();
    }

    Words usualWords() {
        return Visitor.PHRASES.choose(
                Stream.ofNullable(customer.details().locale()).toList(), "", "");
    }

    /** All that the scheme requires a mandate to say, apart from the payer's own details. */
    MandateText text(Words words) {
        Mandate mandate = mandate();
        String scheme = "mandate." + Json.name(mandate.scheme());
        List<MandateText.Fact> facts = List.of(
                new MandateText.Fact(
                        words.say("debit.creditor"),
                        creditor.holder() + (creditor.address() == null ? "" : ", " + line(creditor.address()))),
                new MandateText.Fact(
                        words.say("debit.creditor_id"), stored.creditorId().value()),
                new MandateText.Fact(words.say("debit.mandate_reference"), mandate.reference()),
                new MandateText.Fact(
                        words.say("mandate.type"),
                        words.say(mandate.oneOff() ? "mandate.one_off" : "mandate.recurring")),
                new MandateText.Fact(words.say("mandate.notice_days"), String.valueOf(mandate.noticeDays())));
        List<String> paragraphs = new ArrayList<>(
                List.of(words.fill("mandate.authorise", creditor.holder()), words.say(scheme + ".rights")));
        if (!creditor.isOwn()) {
            paragraphs.add(words.fill("debit.collects", creditor.holder(), merchant()));
        }
        return new MandateText(words.say(scheme + ".title"), facts, paragraphs);
    }

    static String line(PostalAddress address) {
        return Stream.of(
                        joined(address.street(), address.buildingNumber()),
                        joined(address.postCode(), address.town()),
                        address.country().value())
                .filter(part -> !part.isEmpty())
                .collect(Collectors.joining(", "));
    }

    private static String joined(@Nullable String first, @Nullable String second) {
        return Stream.of(first, second).filter(Objects::nonNull).collect(Collectors.joining(" "));
    }
}
