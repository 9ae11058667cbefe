package dev.girolane.ais.format.camt;

import dev.girolane.ais.entry.DebitFacts;
import dev.girolane.ais.entry.DebitFactsBuilder;
import dev.girolane.ais.entry.GermanCode;
import dev.girolane.ais.entry.ReturnReasons;
import dev.girolane.ais.entry.TransactionCode;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads what an entry says of direct debits. */
final class CamtDebits {
    /** ABN AMRO names the block only in its text, and has an id of its own for the message. */
    private static final Pattern BLOCK_IN_TEXT = Pattern.compile("/TRTP/SEPA Incasso batch/PREF/([^/]+)");

    private CamtDebits() {}

    static DebitFacts of(
            Node entry, Node detail, TransactionCode code, @Nullable String batch, @Nullable Long instructed) {
        return DebitFactsBuilder.debitFacts()
                .code(code)
                .mandate(detail.text("Refs/MndtId"))
                .batch(batch)
                .reason(reason(entry, detail))
                .instructed(instructed)
                .valueDate(CamtEntries.valueDate(entry))
                .build();
    }

    /** The id of the one block that the entry books, or else of the file. */
    static @Nullable String batch(Node entry) {
        Matcher inText = BLOCK_IN_TEXT.matcher(Objects.toString(entry.text("AddtlNtryInf"), ""));
        return only(entry, "NtryDtls/Btch/PmtInfId")
                .or(() -> only(entry, "NtryDtls/TxDtls/Refs/PmtInfId"))
                .or(() -> inText.lookingAt() ? Optional.of(inText.group(1)) : Optional.empty())
                .or(() -> only(entry, "NtryDtls/Btch/MsgId"))
                .or(() -> only(entry, "NtryDtls/TxDtls/Refs/MsgId"))
                .orElse(null);
    }

    private static Optional<String> only(Node entry, String path) {
        List<String> ids = entry.all(path)
                .map(Node::text)
                .filter(id -> !id.isEmpty())
                .distinct()
                .limit(2)
                .toList();
        return ids.size() == 1 ? Optional.of(ids.get(0)) : Optional.empty();
    }

    private static @Nullable String reason(Node entry, Node detail) {
        return Optional.ofNullable(ReturnReasons.of(detail.text("RtrInf/Rsn/Cd", "RtrInf/RtrRsn/Cd")))
                .or(() -> Optional.ofNullable(ReturnReasons.among(detail.text("RtrInf/Rsn/Prtry", "RtrInf/AddtlInf"))))
                .or(() -> Stream.of(detail, entry)
                        .flatMap(node -> GermanCode.in(node.text("BkTxCd/Prtry/Cd")).map(GermanCode::reason).stream())
                        .findFirst())
                .orElse(null);
    }
}
