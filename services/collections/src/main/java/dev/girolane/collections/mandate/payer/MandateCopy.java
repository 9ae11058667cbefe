package dev.girolane.collections.mandate.payer;

import dev.girolane.collections.core.debit.Mandate;
import dev.girolane.collections.payin.checkout.Visitor;
import dev.girolane.model.debit.DebitScheme;
import dev.girolane.model.debit.MandateStatus;
import dev.girolane.model.debit.MandateView;
import dev.girolane.model.json.Json;
import dev.girolane.runtime.language.Words;
import dev.girolane.web.problem.Problem;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The lines of a signed mandate's copy. */
record MandateCopy(Words words, String title, List<String> terms, List<String> payer) {
    /**
     * One that was signed here repeats the very text that was last agreed to, in its language.
     *
     * @param whole whether the reader may see the payer's account, address and browser
     */
    static MandateCopy of(Parties parties, boolean whole) {
        Mandate mandate = parties.mandate();
        Mandate.Debtor debtor = mandate.debtor();
        LocalDate signedOn = mandate.signedOn();
        if (debtor == null || signedOn == null) {
            throw Problem.conflict(
                    "mandate_not_signed",
                    "This mandate has no copy, because it has not been signed or its payer has been erased.");
        }
        Optional<MandateView.Evidence> evidence =
                parties.stored().evidence().stream().reduce((earlier, later) -> later);
        Words words =
                evidence.flatMap(one -> Visitor.PHRASES.forTag(one.locale())).orElseGet(parties::usualWords);
        List<String> agreed = evidence.map(MandateView.Evidence::text)
                .orElseGet(() -> parties.text(words).plain())
                .lines()
                .toList();
        List<String> payer = new ArrayList<>();
        payer.add(words.say("mandate.holder") + ": " + debtor.holder());
        if (whole && debtor.address() != null) {
            payer.add(Parties.line(debtor.address()));
        }
        payer.add("IBAN: " + (whole ? debtor.iban().printed() : debtor.iban().masked()));
        if (debtor.bic() != null) {
            payer.add("BIC: " + debtor.bic());
        }
        String reference = words.say("debit.mandate_reference") + ": " + mandate.reference();
        if (!agreed.contains(reference)) {
            payer.add(reference);
        }
        payer.add(words.say("mandate.signed_on") + ": " + words.day(signedOn));
        evidence.ifPresent(one -> payer.add(words.fill("mandate.signed_online", words.time(one.signedAt()))
                + (whole ? " (IP " + one.ipAddress() + ")" : "")));
        if (mandate.status() != MandateStatus.ACTIVE) {
            payer.add(words.say("mandate." + Json.name(mandate.status())));
        } else if (mandate.scheme() == DebitScheme.B2B) {
            payer.add(words.say("mandate.b2b.bank"));
        }
        return new MandateCopy(words, agreed.get(0), agreed.subList(1, agreed.size()), payer);
    }

    @Override
    public String toString() {
        return "MandateCopy[hidden]";
    }
}
