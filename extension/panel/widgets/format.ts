export * from '../../../runtime/trace/format.ts';
