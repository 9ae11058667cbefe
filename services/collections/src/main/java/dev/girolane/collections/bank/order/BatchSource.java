package dev.girolane.collections.bank.order;

import dev.girolane.collections.bank.account.CollectionAccount;
import dev.girolane.model.files.BankFiles;
import dev.girolane.model.files.BankOrder;
import io.smallrye.mutiny.Multi;
import io.smallrye.mutiny.Uni;
import org.jspecify.annotations.Nullable;

/** One kind of batch, as uploading sees it. */
public interface BatchSource {
    /** The file in pieces, which can be read more than once. */
    record File(BankOrder.Kind kind, Multi<String> pieces) {}

    /** @param why it is held */
    record Standing(Kind kind, @Nullable String why) {
        public static final Standing READY = new Standing(Kind.READY, null);
        public static final Standing SEEN_BY_BANK = new Standing(Kind.SEEN_BY_BANK, null);

        public enum Kind {
            READY,
            HELD,
            /** A statement or a status report has told of something in it. */
            SEEN_BY_BANK
        }

        public static Standing held(String why) {
            return new Standing(Kind.HELD, why);
        }
    }

    /** Its table, whose rows have an id, a collection account, {@code downloaded_at} and {@code cancelled_at}. */
    String table();

    /** SQL that holds for a row of that table whose file is complete. */
    String hasFile();

    /** SQL that holds for a row {@code account} that may have something to gather. */
    String mayHaveWork();

    boolean owns(String batchId);

    /** Makes a batch of what may leave with nobody asking, and answers whether there was any. */
    Uni<Boolean> gather(CollectionAccount account, BankFiles.Connection connection);

    Uni<File> file(CollectionAccount account, String batchId);

    /** The last check before the file may go. */
    Uni<Standing> standing(CollectionAccount account, String batchId);
}
