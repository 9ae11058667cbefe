package dev.girolane.servers;

/** Something that stops a server from running, in words for whoever is starting it. */
public final class ServerException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public ServerException(String message) {
        super(message);
    }

    public ServerException(String message, Throwable cause) {
        super(message + ": " + cause.getMessage(), cause);
    }
}
