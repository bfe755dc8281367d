mssi_link_occt(mssi_occt PRIVATE TKBO TKShHealing)
