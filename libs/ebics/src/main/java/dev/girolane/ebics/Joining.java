package dev.girolane.ebics;

import java.util.List;
import java.util.stream.Stream;

/** The requests that come before the bank's keys are known. */
public final class Joining {
    private final Line line;
    private final Requests requests;
    private final UserKeys keys;

    public Joining(Line line, Subscriber who, UserKeys keys) {
        this.line = line;
        this.requests = new Requests(who);
        this.keys = keys;
    }

    /** HEV: those of the bank's versions that Girolane speaks, the newest last. */
    public static List<Version> versions(Line line, String hostId) {
        byte[] request = Xml.root(Version.ANY_NAMESPACE, "ebicsHEVRequest")
                .put("HostID", hostId)
                .written();
        return line.ask(
                "HEV",
                request,
                null,
                null,
                answer -> Stream.of(Version.values())
                        .filter(version -> answer.message().all("VersionNumber").stream()
                                .anyMatch(offered ->
                                        offered.attribute("ProtocolVersion").equals(version.name())))
                        .toList());
    }

    public void sendSignatureKey() {
        send("INI", requests.keys("SignaturePubKeyOrderData", keys, KeyUse.SIGNATURE));
    }

    public void sendOtherKeys() {
        send("HIA", requests.keys("HIARequestOrderData", keys, KeyUse.AUTHENTICATION, KeyUse.ENCRYPTION));
    }

    /** HPB. Nothing proves that these are the bank's until a person has compared their hashes. */
    public BankKeys fetchBankKeys() {
        Xml message = requests.who().version().message("ebicsNoPubKeyDigestsRequest");
        requests.beginHeader(message, line.now(), "HPB", "DZHNN");
        requests.endHeader(message, null, null);
        Requests.body(message);
        return line.ask("HPB", AuthSignature.sign(message, keys.authentication()), null, null, answer -> {
            BankKeys bank = BankKeys.read(Xml.parse(
                    answer.key(keys.encryption()).unpack(answer.orderData().bytes())));
            if (Math.min(bank.authentication().bits(), bank.encryption().bits()) < KnownKey.FEWEST_BITS) {
                throw new BadMessage("it has a key of fewer than " + KnownKey.FEWEST_BITS + " bits");
            }
            return bank;
        });
    }

    private void send(String orderType, byte[] orderData) {
        Xml message = requests.who().version().message("ebicsUnsecuredRequest");
        requests.beginHeader(message, null, orderType, "DZNNN");
        requests.endHeader(message, null, null);
        message.add("body").add("DataTransfer").add("OrderData").saying(Zlib.compress(orderData));
        line.ask(orderType, message.written(), null, null, Answer::code);
    }
}
