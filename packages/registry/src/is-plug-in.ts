/** Whether a strategy's name is the path of a user's file. */
export function isPlugIn(name: string): boolean {
  return /[\\/]|\.[cm]?[jt]s$/.test(name);
}
