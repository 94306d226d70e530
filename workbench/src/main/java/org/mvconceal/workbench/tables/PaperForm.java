package org.mvconceal.workbench.tables;

import java.util.Collections;
import java.util.List;

/**
 * What a table has differently, or in addition, in a paper.
 *
 * @param name what its label is made of
 * @param groups for each column, the heading above its own, or nothing
 * @param header the short headings
 * @param spare the columns that may be left out to make it fit, the least needed first
 * @param summaryRows how many rows at the end average over the others
 */
record PaperForm(
        String name, List<String> groups, List<String> header, String note, List<Integer> spare, int summaryRows) {
    /** With one row of headings, and no spare column. */
    static PaperForm plain(String name, List<String> header, String note, int summaryRows) {
        return new PaperForm(name, Collections.nCopies(header.size(), ""), header, note, List.of(), summaryRows);
    }
}
