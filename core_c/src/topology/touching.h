/* Which sites are neighbours: those whose tiles meet in all four parameters. */
#ifndef MSSI_TOPOLOGY_TOUCHING_H
#define MSSI_TOPOLOGY_TOUCHING_H

#include "base/graph.h"
#include "enclose/site.h"

adjacency touching_sites(pairing *pair, site_list sites);

#endif
