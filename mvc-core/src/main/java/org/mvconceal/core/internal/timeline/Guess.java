package org.mvconceal.core.internal.timeline;

/** What the timeline decides on evidence that could be read another way, and so tells the user. */
enum Guess {
    LATE_START("the stream starts in mid-GOP, so its first pictures predict from one that never came"),
    DAMAGED_FRAME_NUM("the pictures around contradict the frame_num of %s; taken for bit errors, not for loss"),
    NUMBERING_QUIRK("frame_num departs from the standard at %s; taken for the encoder's way, not for loss"),
    LOST_BY_CLOCK("only the time stamps show the loss of %s; if the frame rate is variable, use --ignore-timestamps"),
    PAUSE("the time stamps leave room for %s that nothing else shows to be lost; taken for a pause or an edit"),
    REWRITTEN_CLOCK("frame_num shows a loss before %s; the time stamps do not, and seem to be written after it"),
    SPLICE("the numbering starts anew at %s without an IDR picture; taken for a splice, and nothing is filled in"),
    UNPAIRED_FIELD("one field is all there is of %s; taken for the encoder's way, and its lines are shown twice"),
    LONG_GAP("a gap of %s is too long to fill in; the pictures after it come that much early"),
    CUT_GROUP("the stream is cut inside a group of B pictures; the gap of %s that this leaves is not filled in");

    private final String message;

    Guess(String message) {
        this.message = message;
    }

    String describe(long pictures) {
        return message.replace("%s", pictures + (pictures == 1 ? " picture" : " pictures"));
    }
}
