package dev.girolane.collections.bank.order;

import dev.girolane.collections.bank.account.CollectionAccount;
import dev.girolane.model.files.BankFiles;
import dev.girolane.model.files.BankOrder;
import io.smallrye.mutiny.Multi;
import io.smallrye.mutiny.Uni;
import java.util.Optional;

/** One kind of batch, as uploading sees it. */
public interface BatchSource {
    /** The file in pieces, which can be read more than once. */
    record File(BankOrder.Kind kind, Multi<String> pieces) {}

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

    /** Whether anything in it has been booked, refused or cancelled, so that its file must not go to the bank now. */
    Uni<Boolean> isDealtWith(String batchId);

    /** The last check before the file may go. */
    Uni<Optional<String>> heldBecause(CollectionAccount account, String batchId);
}
