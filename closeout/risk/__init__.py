"""The risk desk's tools: ladders, hedges, splits and auction packs. They read a state and change nothing."""
