package io.adamesh.database.internal.store;

/**
 * What a store keeps about a file.
 *
 * @param definition its FDT as text
 * @param definedMicros when the FDT last changed, in microseconds since 1970
 * @param topIsn the highest ISN that was ever given out
 * @param ownerLength the length of its records' owner IDs, or 0 if they have none
 * @param ciphered whether its records are encrypted
 */
public record StoredFile(
    int number,
    String definition,
    long definedMicros,
    long topIsn,
    int ownerLength,
    boolean ciphered) {}
