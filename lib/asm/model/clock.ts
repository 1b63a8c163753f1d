/** A date whose UTC fields are the local time of `moment`, which is what DTS and DTB show. */
export function asLocalTime(moment: Date): Date {
  return new Date(moment.getTime() - moment.getTimezoneOffset() * 60_000);
}
