package dev.girolane.sandboxbank.ebics;

import dev.girolane.ebics.BankKeys;
import dev.girolane.ebics.KeyUse;
import dev.girolane.ebics.KnownKey;
import dev.girolane.ebics.ReturnCode;
import dev.girolane.ebics.TransactionKey;
import dev.girolane.ebics.Version;
import dev.girolane.ebics.Xml;
import dev.girolane.ebics.Zlib;
import jakarta.inject.Singleton;
import java.util.Base64;

/** Takes a user's keys, and gives out the bank's. */
@Singleton
final class KeyManagement {
    private final Users users;
    private final Host host;

    KeyManagement(Users users, Host host) {
        this.users = users;
        this.host = host;
    }

    /** INI or HIA, which anybody could have sent. That is why the letters follow, and why each is taken only once. */
    void take(User sender, String orderType, Xml orderData, Version version) {
        Refusal.unless(orderType.matches("INI|HIA"), ReturnCode.UNSUPPORTED_ORDER_TYPE);
        boolean ini = orderType.equals("INI");
        Xml data = about(
                sender,
                Zlib.expand(orderData.bytes()),
                ini ? "SignaturePubKeyOrderData" : "HIARequestOrderData",
                ini ? version.signatureNamespace() : version.namespace());
        users.change(sender.userId(), user -> {
            Refusal.unless(
                    ini ? user.signatureKey() == null : user.otherKeys() == null,
                    ReturnCode.INVALID_USER_OR_USER_STATE);
            return ini
                    ? UserBuilder.from(user)
                            .signatureKey(key(data, KeyUse.SIGNATURE, version))
                            .build()
                    : UserBuilder.from(user).otherKeys(otherKeys(data, version)).build();
        });
    }

    /** HCS, whose signature has been checked. */
    void replace(User sender, byte[] orderData, Version version) {
        Xml data = about(sender, orderData, "HCSRequestOrderData", version.namespace());
        KnownKey signature = key(data, KeyUse.SIGNATURE, version);
        BankKeys others = otherKeys(data, version);
        Refusal.unless(
                !signature.modulus().equals(sender.key(KeyUse.SIGNATURE).modulus()), ReturnCode.KEYMGMT_DUPLICATE_KEY);
        users.change(
                sender.userId(),
                user -> UserBuilder.from(user)
                        .signatureKey(signature)
                        .otherKeys(others)
                        .build());
    }

    /** HPB. */
    void publish(User receiver, Reply reply) {
        Xml data = Xml.root(reply.version().namespace(), "HPBResponseOrderData");
        host.keys()
                .authentication()
                .known()
                .write(data.add("AuthenticationPubKeyInfo"), KeyUse.AUTHENTICATION, reply.version(), false);
        host.keys()
                .encryption()
                .known()
                .write(data.add("EncryptionPubKeyInfo"), KeyUse.ENCRYPTION, reply.version(), false);
        TransactionKey key = TransactionKey.random();
        reply.encryptedWith(key, receiver);
        reply.carrying(Base64.getEncoder()
                .encodeToString(key.pack(data.put("HostID", Host.ID).written())));
    }

    private static Xml about(User sender, byte[] orderData, String root, String namespace) {
        Xml data = Xml.parse(orderData);
        Refusal.unless(
                data.name().equals(root)
                        && data.namespace().equals(namespace)
                        && data.text("PartnerID").equals(sender.partnerId())
                        && data.text("UserID").equals(sender.userId()),
                ReturnCode.INVALID_ORDER_DATA_FORMAT);
        return data;
    }

    private static BankKeys otherKeys(Xml data, Version version) {
        return new BankKeys(key(data, KeyUse.AUTHENTICATION, version), key(data, KeyUse.ENCRYPTION, version));
    }

    private static KnownKey key(Xml data, KeyUse use, Version version) {
        KnownKey key = KnownKey.read(data, use);
        Refusal.unless(version == Version.H004 || key.certificate() != null, ReturnCode.ONLY_X509_SUPPORT);
        Refusal.unless(
                key.rsa().getModulus().bitLength() >= KnownKey.FEWEST_BITS,
                ReturnCode.valueOf("KEYMGMT_KEYLENGTH_ERROR_" + use.name()));
        return key;
    }
}
