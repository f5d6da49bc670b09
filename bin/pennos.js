#!/usr/bin/env node
import '../dist/pennos.js';
