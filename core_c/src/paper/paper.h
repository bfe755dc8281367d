/* The method of Gao, Lin and Li. docs/paper.md lists the choices that it leaves. */
#ifndef MSSI_PAPER_PAPER_H
#define MSSI_PAPER_PAPER_H

#include "result/request.h"

/* Checks the options that only this method reads. */
mssi_status paper_check(const request *call, mssi_message *message);

void paper_intersect(const request *call);

#endif
