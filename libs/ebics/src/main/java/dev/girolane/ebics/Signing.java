package dev.girolane.ebics;

/** Who authorises an upload. */
public enum Signing {
    /** This key's signature is enough, and the bank refuses the order if it is not. */
    GIROLANE,
    /** This key signs, and the bank holds the order until people have added the signatures that it still lacks. */
    DISTRIBUTED,
    /** The order is only carried, and people release it outside EBICS. */
    ONLINE_BANKING
}
