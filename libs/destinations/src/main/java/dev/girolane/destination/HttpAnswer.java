package dev.girolane.destination;

/** @param body as much of it as was read */
public record HttpAnswer(int status, String body) {
    public boolean isSuccess() {
        return status / 100 == 2;
    }
}
