package org.hydrosoft.kernels.schedule;

/** A channel's values, or their derivatives. */
public record Port(Channel channel, boolean derivative) {
    public static final int COUNT = 2 * Channel.values().length;

    /** A number under {@link #COUNT}. */
    @SuppressWarnings("EnumOrdinal") // It indexes an array, and is never stored.
    public int index() {
        return 2 * channel.ordinal() + (derivative ? 1 : 0);
    }
}
