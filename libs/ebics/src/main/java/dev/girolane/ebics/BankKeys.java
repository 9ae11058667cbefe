package dev.girolane.ebics;

public record BankKeys(KnownKey authentication, KnownKey encryption) {
    /** Reads the order data of HPB, or of HIA, which has the same two keys. */
    public static BankKeys read(Xml orderData) {
        return new BankKeys(
                KnownKey.read(orderData, KeyUse.AUTHENTICATION), KnownKey.read(orderData, KeyUse.ENCRYPTION));
    }
}
