package io.adamesh.node.internal.core;

import java.time.Duration;

/**
 * The node's time limits and bounds. A change replaces the whole record.
 *
 * @param replyTime REPLYTIM
 * @param keepTime CQTIMER, for which a reply is kept in case a link loses it
 * @param grace GRACE, the wait for a lost path
 * @param maxCalls NC
 * @param maxBufferBytes LU, or {@code Long.MAX_VALUE} where only the frame limit applies
 * @param maxSessions MAXSESS
 * @param uniqueLinks ULINK
 * @param maxPath MAXPATH
 * @param domain DOMAIN, or empty
 */
public record Limits(
    Duration replyTime,
    Duration keepTime,
    Duration grace,
    int maxCalls,
    long maxBufferBytes,
    int maxFrameBytes,
    int maxSessions,
    boolean uniqueLinks,
    int maxPath,
    String domain) {}
