package dev.girolane.ais.format.camt;

import dev.girolane.ais.entry.Party;
import dev.girolane.ais.entry.SourceEntry;
import dev.girolane.model.PostalAddress;
import dev.girolane.money.Country;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the debtor or the creditor of a transfer, from the fields that the banks fill. */
final class CamtParties {
    private CamtParties() {}

    /** @param role {@code Dbtr} or {@code Cdtr} */
    static Party read(Node detail, String role) {
        String party = "RltdPties/" + role;
        String bank = "RltdAgts/" + role + "Agt/FinInstnId/";
        return new Party(
                detail.text(party + "/Nm", party + "/Pty/Nm"),
                detail.text(party + "Acct/Id/IBAN"),
                Party.bicIn(detail.text(bank + "BICFI", bank + "BIC")),
                Stream.concat(detail.all(party + "/PstlAdr"), detail.all(party + "/Pty/PstlAdr"))
                        .findFirst()
                        .map(CamtParties::address)
                        .orElse(null));
    }

    /** Free lines are not taken apart, so an address counts only if its town and its country have fields of their own. */
    private static @Nullable PostalAddress address(Node address) {
        String town = part(address, "TwnNm", PostalAddress.LONGEST_TOWN);
        String country = address.text("Ctry");
        if (town == null || country == null) {
            return null;
        }
        try {
            return new PostalAddress(
                    part(address, "StrtNm", PostalAddress.LONGEST_STREET),
                    part(address, "BldgNb", PostalAddress.LONGEST_BUILDING_NUMBER),
                    part(address, "PstCd", PostalAddress.LONGEST_POST_CODE),
                    town,
                    new Country(country));
        } catch (IllegalArgumentException unusable) {
            // The money has arrived all the same, and a refund that needs the address asks for it.
            return null;
        }
    }

    private static @Nullable String part(Node address, String name, int longest) {
        String text = SourceEntry.clean(address.text(name));
        return text == null || text.length() > longest ? null : text;
    }
}
