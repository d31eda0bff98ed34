/* Decides, from its sequence number, whether a frame is new, a repeat or out of turn. */
#pragma once
#include "request.h"

void session_handle(const Request *request);
void session_report_damage(void);
/* The host has gone: cuts the socket's power. */
void session_expire(void);
